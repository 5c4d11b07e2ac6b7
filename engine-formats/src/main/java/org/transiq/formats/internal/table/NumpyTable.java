package org.transiq.formats.internal.table;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.transiq.core.Table;
import org.transiq.formats.internal.file.NumpyArray;

/** Writes a table as a {@code .npz} archive, with an array for each column: of doubles, or of text if it has any. */
public final class NumpyTable {
    private static final String VERSION = "transiq table 1";

    private NumpyTable() {}

    /** It leaves the stream open. */
    public static void write(Table table, OutputStream out) throws IOException {
        ZipOutputStream archive = new ZipOutputStream(out);
        archive.setLevel(Deflater.BEST_SPEED);
        archive.setComment(VERSION);
        for (int column = 0; column < table.columns().size(); column++) {
            ZipEntry entry = new ZipEntry(table.columns().get(column) + ".npy");
            entry.setTime(0);
            archive.putNextEntry(entry);
            OutputStream buffered = new BufferedOutputStream(archive);
            write(table, column, buffered);
            buffered.flush();
        }
        archive.finish();
    }

    /** An empty cell among numbers becomes NaN. */
    private static void write(Table table, int column, OutputStream out) throws IOException {
        int rows = table.rowCount();
        boolean text = IntStream.range(0, rows)
                .anyMatch(row ->
                        table.isText(row, column) && !table.text(row, column).isEmpty());
        int longest = text
                ? IntStream.range(0, rows)
                        .map(row -> table.text(row, column).length())
                        .max()
                        .orElse(1)
                : 0;
        out.write(NumpyArray.header(text ? "<U" + longest : "<f8", rows));
        ByteBuffer cell = ByteBuffer.allocate(text ? Integer.BYTES * longest : Double.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN);
        for (int row = 0; row < rows; row++) {
            Arrays.fill(cell.clear().array(), (byte) 0);
            if (text) {
                table.text(row, column).codePoints().forEach(cell::putInt);
            } else {
                cell.putDouble(table.number(row, column));
            }
            out.write(cell.array());
        }
    }
}
