package org.transiq.cli.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes the least that is an .xlsx file. */
final class Workbooks {
    private static final String MAIN = " xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private static final String RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    private Workbooks() {}

    /**
     * A number begins with its kind: n for plain, f for a formula, d for a date, t for a time and e for elapsed time.
     */
    static byte[] of(boolean from1904, String[][]... sheets) throws IOException {
        Map<String, String> parts = new TreeMap<>();
        StringBuilder names = new StringBuilder();
        StringBuilder links = new StringBuilder();
        for (int i = 1; i <= sheets.length; i++) {
            parts.put("xl/worksheets/sheet" + i + ".xml", sheet(sheets[i - 1]));
            names.append("<sheet name='Sheet %d' sheetId='%d' r:id='r%d'/>".formatted(i, i, i));
            links.append("<Relationship Id='r%d' Type='%s/worksheet' Target='worksheets/sheet%d.xml'/>"
                    .formatted(i, RELATIONS, i));
        }
        parts.put(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml' ContentType='" + TYPE + "sheet.main+xml'/>"
                        + "<Override PartName='/xl/styles.xml' ContentType='" + TYPE + "styles+xml'/></Types>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
        parts.put(
                "xl/workbook.xml",
                "<workbook%s xmlns:r='%s'><workbookPr date1904='%d'/><sheets>%s</sheets></workbook>"
                        .formatted(MAIN, RELATIONS, from1904 ? 1 : 0, names));
        parts.put(
                "xl/styles.xml",
                "<styleSheet" + MAIN + "><numFmts><numFmt numFmtId='164' formatCode='[h]:mm:ss'/>"
                        + "<numFmt numFmtId='165' formatCode='[Red]0.0 &quot;heads&quot;'/></numFmts>"
                        + "<cellXfs><xf numFmtId='165'/>"
                        + "<xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='20'/>"
                        + "<xf numFmtId='164'/></cellXfs></styleSheet>");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    private static String sheet(String[][] rows) {
        StringBuilder xml = new StringBuilder("<worksheet" + MAIN + "><sheetData>");
        for (int row = 1; row <= rows.length; row++) {
            xml.append("<row r='").append(row).append("'>");
            for (int column = 0; column < rows[row - 1].length; column++) {
                String cell = rows[row - 1][column];
                int style = "nfdte".indexOf(cell.charAt(0));
                xml.append("<c r='%c%d' ".formatted('A' + column, row));
                xml.append(
                        style < 0
                                ? "t='inlineStr'><is><t>" + cell + "</t></is></c>"
                                : "s='" + style + "'>" + (style == 1 ? "<f>A1</f>" : "") + "<v>" + cell.substring(1)
                                        + "</v></c>");
            }
            xml.append("</row>");
        }
        return xml + "</sheetData></worksheet>";
    }
}
