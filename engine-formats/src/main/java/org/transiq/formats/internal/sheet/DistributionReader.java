package org.transiq.formats.internal.sheet;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.internal.Quotes;
import org.transiq.formats.SheetOptions;
import org.transiq.formats.internal.file.TextFile;
import org.transiq.sparse.Start;

/** Turns the rows of a saved distribution into a start. */
public final class DistributionReader {
    public static final String PROBABILITY = "probability";

    /** Stands before the name of a variable that is itself called probability. */
    public static final String PREFIX = "var.";

    private static final Pattern VERSION = Pattern.compile("# ?transiq distribution (\\S+)");
    private static final double MASS_TOLERANCE = 1e-6;

    private final TextFile file;
    private final DataRows rows;
    private final List<String> variables = new ArrayList<>();
    private final List<Integer> columns = new ArrayList<>();
    private final int probabilityColumn;
    private final IntArrayList values = new IntArrayList();
    private final DoubleStream.Builder probabilities = DoubleStream.builder();
    private double total;

    public DistributionReader(TextFile file, Options options) {
        this.file = file;
        requireVersion(file);
        Sheet sheet = HeaderSearch.find(file, List.of(PROBABILITY));
        List<String> header = sheet.header().cells();
        probabilityColumn = IntStream.range(0, header.size())
                .filter(sheet::isKnown)
                .max()
                .orElseThrow(() -> sheet.error(
                        "there is no column " + PROBABILITY + "; write the file with Query.withFinalObserver"));
        for (int column = 0; column < header.size(); column++) {
            String name = header.get(column);
            if (column != probabilityColumn && !name.isEmpty() && sheet.hasValues(column)) {
                variables.add(name.equalsIgnoreCase(PREFIX + PROBABILITY) ? PROBABILITY : Quotes.printable(name));
                columns.add(column);
            }
        }
        List<Integer> used = new ArrayList<>(columns);
        used.add(probabilityColumn);
        rows = new DataRows(sheet, used, SheetOptions.defaults(), options);
    }

    public Start read() {
        Limits.requireMemory(file.content().length + (double) rows.count * (56 + 12 * columns.size()), file.name());
        rows.forEach(this::add);
        double[] weights = probabilities.build().toArray();
        total = DoubleStream.of(weights).sum();
        if (!(Math.abs(total - 1) <= MASS_TOLERANCE)) {
            throw file.error("the probabilities sum to " + Numbers.format(total) + ", not 1; is the file complete?");
        }
        List<int[]> states = new AbstractList<>() {
            @Override
            public int[] get(int row) {
                int[] state = new int[columns.size()];
                Arrays.setAll(state, i -> values.getInt(row * state.length + i));
                return state;
            }

            @Override
            public int size() {
                return weights.length;
            }
        };
        return Start.of(variables, states, weights);
    }

    /** Returns the sum of the probabilities that were read. */
    public double total() {
        return total;
    }

    private void add(Row row) {
        String cell = row.cell(probabilityColumn);
        double probability = rows.numbers.parse(cell).orElse(Double.NaN);
        if (!(probability >= -MASS_TOLERANCE && probability <= 1 + MASS_TOLERANCE)) {
            throw new InputException("a probability must be a number from 0 to 1, not " + Quotes.of(cell));
        }
        if (probability != 0) {
            probabilities.add(probability);
            for (int i = 0; i < columns.size(); i++) {
                values.addInt(value(variables.get(i), row.cell(columns.get(i))));
            }
        }
    }

    private int value(String variable, String cell) {
        if (cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false")) {
            return cell.equalsIgnoreCase("true") ? 1 : 0;
        }
        double value = rows.numbers.parse(cell).orElse(Double.NaN);
        if (value != (int) value) {
            throw new InputException(Quotes.abridge(variable) + " must be a whole number, not " + Quotes.of(cell));
        }
        return (int) value;
    }

    private static void requireVersion(TextFile file) {
        Row first = new SheetRows(file, ',').next();
        Matcher version = VERSION.matcher(first == null ? "" : first.cell(0));
        if (version.matches() && !version.group(1).equals("1")) {
            throw file.error("this is version " + Quotes.abridge(version.group(1))
                    + " of the distribution format; it needs a newer Transiq");
        }
    }
}
