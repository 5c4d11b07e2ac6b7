package org.transiq.formats.internal.sheet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.TransiqException;
import org.transiq.formats.SheetOptions;
import org.transiq.formats.internal.file.TextFile;
import org.transiq.formats.internal.file.Unpacking;

/** Turns the sheets of an .xlsx file into CSV text, whose lines have the numbers of the rows. */
final class Workbook {
    private static final int MOST_ROWS = 1 << 20;
    private final TextFile file;
    private final String decimalMark;
    private final Options options;

    /** A sheet's name and its cells. */
    record Page(String name, TextFile text) {}

    Workbook(TextFile file, SheetOptions sheetOptions, Options options) {
        this.file = file;
        this.options = options;
        decimalMark = sheetOptions.decimalMark().isEmpty() ? "." : sheetOptions.decimalMark();
    }

    /** Returns the visible sheets that hold anything. */
    List<Page> pages() {
        try {
            Unpacking.unzip(file, name -> false, options.limits());
            try (ReadableWorkbook book =
                    new ReadableWorkbook(new ByteArrayInputStream(file.content()), new ReadingOptions(true, true))) {
                List<Page> pages = new ArrayList<>();
                double size = 0;
                for (org.dhatim.fastexcel.reader.Sheet sheet : book.getSheets().toList()) {
                    byte[] text = sheet.getVisibility() == SheetVisibility.VISIBLE
                            ? csv(sheet, book.isDate1904(), size)
                            : new byte[0];
                    size += text.length;
                    if (text.length > 0) {
                        pages.add(new Page(sheet.getName(), new TextFile(file.name(), text)));
                    }
                }
                return pages;
            }
        } catch (TransiqException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new InputException(file.name() + " is no whole .xlsx workbook; save it again, as .xlsx or as CSV", e);
        }
    }

    private byte[] csv(org.dhatim.fastexcel.reader.Sheet sheet, boolean from1904, double before) throws IOException {
        StringBuilder text = new StringBuilder();
        int line = 1;
        try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream()) {
            for (org.dhatim.fastexcel.reader.Row row : (Iterable<org.dhatim.fastexcel.reader.Row>) rows::iterator) {
                options.checkCancelled();
                List<String> cells = row.stream()
                        .map(cell -> cell == null ? "" : shown(cell, from1904))
                        .toList();
                if (cells.stream().allMatch(String::isBlank)) {
                    continue;
                }
                int number = Math.max(line, Math.min(MOST_ROWS, row.getRowNum()));
                text.append("\n".repeat(number - line));
                text.append(cells.stream().map(Workbook::quoted).collect(Collectors.joining(",", "", "\n")));
                line = number + 1;
                Unpacking.requireRoom(file.name(), before + text.length(), options.limits());
            }
        }
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }

    private String shown(Cell cell, boolean from1904) {
        if (cell.getValue() instanceof BigDecimal number) {
            return SerialTimes.text(number.doubleValue(), cell.getDataFormatId(), cell.getDataFormatString(), from1904)
                    .orElseGet(() -> Numbers.format(number.doubleValue()).replace(".", decimalMark));
        }
        if (cell.getValue() == null && cell.getFormula() != null) {
            return "#UNCALCULATED";
        }
        return cell.getValue() == null
                ? Objects.requireNonNullElse(cell.getRawValue(), "")
                : cell.getValue().toString();
    }

    private static String quoted(String cell) {
        return cell.isEmpty() ? "" : '"' + cell.replace("\"", "\"\"").replaceAll("\\R", " ") + '"';
    }
}
