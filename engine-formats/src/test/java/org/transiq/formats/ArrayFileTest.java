package org.transiq.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.transiq.core.Accuracy;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.Statistics;
import org.transiq.core.Table;
import org.transiq.core.TransiqException;
import org.transiq.formats.internal.file.NumpyArray;
import org.transiq.formats.internal.file.TextFile;
import org.transiq.formats.internal.file.Unpacking;

/** The files are put together as NumPy and SciPy lay them out. Each holds the rates 0 to 1: 2, 1 to 0: 3, 1 to 2: 5. */
class ArrayFileTest {
    private static final List<String> RATES = List.of("0>1:2.0", "1>0:3.0", "1>2:5.0");

    @TempDir
    private Path directory;

    @Test
    void denseArraysOfAnyTypeAndOrder() {
        assertThat(rates("m.npy", array("<f8", "(3, 3)", false, -2, 2, 0, 3, -8, 5, 0, 0, 0)))
                .isEqualTo(RATES);
        assertThat(rates("m.npy", array(">i4", "(3, 3)", true, 0, 3, 0, 2, 0, 0, 0, 5, 0)))
                .isEqualTo(RATES);
    }

    @Test
    void sparseArchivesInEachFormat() throws IOException {
        assertThat(rates("m.npz", archive("csr", "indptr", ints(0, 1, 3, 3), "indices", ints(1, 0, 2), 2, 3, 5)))
                .isEqualTo(RATES);
        assertThat(rates("m.npz", archive("csc", "indptr", ints(0, 1, 2, 3), "indices", ints(1, 0, 1), 3, 2, 5)))
                .isEqualTo(RATES);
        assertThat(rates("m.npz", archive("coo", "row", ints(1, 0, 1, 1), "col", ints(2, 1, 0, 2), 4, 2, 3, 1)))
                .isEqualTo(RATES);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-2,2,0\n3,-8,5\n0,0,0",
                "# rates\n0 2 0\n3 0 5\n0 0 0\n",
                "0;2,0;0\r\n3,0;0;5\r\n0;0;0",
                "up,worn,down\n0,2,0\n3,0,5\n0,0,0",
                ",up,worn,down\nup,0,2,0\nworn,3,0,5\ndown,0,0,0",
                ",0,1,2\n0,0,2,0\n1,3,0,5\n2,0,0,0",
                "0,1,2\n0,2,0\n3,0,5\n0,0,0"
            })
    void sheetsWithAndWithoutLabels(String text) {
        assertThat(rates("m.csv", text.getBytes(StandardCharsets.UTF_8))).isEqualTo(RATES);
    }

    @Test
    void aPackedFileIsUnpackedWithinTheLimit() throws IOException {
        Path file = directory.resolve("m.csv.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write(("0,2,0\n3,0,5\n0,0,0" + "\n".repeat(5000)).getBytes(StandardCharsets.UTF_8));
        }
        InputFile read = ModelFiles.read(file, Limits.defaults()).get(0);
        assertThat(rates(read.name(), read.content())).isEqualTo(RATES);
        assertThatThrownBy(() -> ModelFiles.read(file, Limits.defaults().with(Limits.Kind.FILE_BYTES, 1000)))
                .hasMessageContaining("unpacked");
    }

    @Test
    void badArraysNameTheirFault() throws IOException {
        assertRefused("m.npy", array("<f8", "(1, 2)", false, 1, 2), "must be square");
        assertRefused("m.npy", array("<f8", "(2,)", false, 1, 2), "two dimensions");
        assertRefused("m.npy", array("<f8", "(2, 2)", false, 1, 2), "do not fit its shape");
        assertRefused("m.npy", array("|O8", "(1, 1)", false, 1), "real numbers");
        assertRefused("m.npy", array("<f8", "(2, 2)", false, 0, Double.NaN, 1, 0), "row 0, column 1 is NaN");
        assertRefused("m.npy", array("<f8", "(2, 2)", false, -1, 2, 1, -2), "wrong orientation");
        assertRefused(
                "m.npz", archive("csr", "indptr", ints(0, 2, 1, 3), "indices", ints(1, 0, 2), 2, 3, 5), "must ascend");
        assertRefused("m.npz", archive("coo", "row", ints(3), "col", ints(0), 1), "do not fit");
        assertRefused("m.npz", archive("dia", "row", ints(0), "col", ints(0), 1), "tocsr");
        assertRefused("m.csv", "0,1\n1\n".getBytes(StandardCharsets.UTF_8), "m.csv:2: cell 2 is blank");
    }

    @Test
    void damagedFilesAreRefusedOrReadButNeverCrash() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        Map<String, byte[]> files = Map.of(
                "m.npy", array("<f8", "(2, 2)", false, 0, 1, 2, 0),
                "m.npz", archive("csr", "indptr", ints(0, 1, 3, 3), "indices", ints(1, 0, 2), 2, 3, 5));
        for (String name : List.of("m.npy", "m.npz")) {
            for (int round = 0; round < 2000; round++) {
                byte[] whole = files.get(name);
                byte[] damaged = Arrays.copyOf(whole, round % 4 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
                damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
                Throwable thrown = catchThrowable(() -> rates(name, damaged));
                assertThat(thrown == null || thrown instanceof TransiqException)
                        .as("%s", thrown)
                        .isTrue();
            }
        }
    }

    @Test
    void aTableBecomesAnArrayForEachColumn() throws IOException {
        Path file = directory.resolve("t.npz");
        TableWriter.write(
                Table.builder(List.of("name", "value"))
                        .add("ab")
                        .add(0.5)
                        .add("c")
                        .add("")
                        .build(Accuracy.EXACT, Statistics.NONE),
                file);

        Map<String, byte[]> members =
                Unpacking.unzip(new TextFile("t", Files.readAllBytes(file)), name -> true, Limits.defaults());
        NumpyArray values = new NumpyArray(new TextFile("value", members.get("value.npy")));
        assertThat(new double[] {values.get(0), values.get(1)}).containsExactly(0.5, Double.NaN);
        assertThat(new NumpyArray(new TextFile("name", members.get("name.npy"))).text())
                .isEqualTo("abc");
    }

    private static void assertRefused(String name, byte[] content, String reason) {
        assertThatThrownBy(() -> rates(name, content))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(reason);
    }

    private static List<String> rates(String name, byte[] content) {
        List<String> rates = new ArrayList<>();
        ModelFiles.parse(List.of(new InputFile(name, content)), Options.defaults())
                .scenario(Parameters.none())
                .chain()
                .forEachTransition(0, (from, to, rate) -> rates.add(from + ">" + to + ":" + rate));
        return rates;
    }

    private static byte[] ints(double... values) {
        return array("<i4", "(" + values.length + ",)", false, values);
    }

    private static byte[] array(String type, String shape, boolean byColumns, double... values) {
        String header = "{'descr': '" + type + "', 'fortran_order': " + (byColumns ? "True" : "False") + ", 'shape': "
                + shape + ", }\n";
        int width = type.charAt(2) - '0';
        ByteBuffer bytes = ByteBuffer.allocate(10 + header.length() + width * values.length)
                .order(ByteOrder.LITTLE_ENDIAN);
        bytes.put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1)).putShort((short) header.length());
        bytes.put(header.getBytes(StandardCharsets.US_ASCII))
                .order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        DoubleStream.of(values).forEach(width == 8 ? bytes::putDouble : value -> bytes.putInt((int) value));
        return bytes.array();
    }

    private static byte[] archive(
            String format, String outer, byte[] outerArray, String inner, byte[] innerArray, double... data)
            throws IOException {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        text.write(array("|S3", "()", false));
        text.write(format.getBytes(StandardCharsets.US_ASCII));
        Map<String, byte[]> members = new TreeMap<>(Map.of(
                "format",
                text.toByteArray(),
                "shape",
                ints(3, 3),
                "data",
                array("<f8", "(" + data.length + ",)", false, data),
                outer,
                outerArray,
                inner,
                innerArray));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> member : members.entrySet()) {
                zip.putNextEntry(new ZipEntry(member.getKey() + ".npy"));
                zip.write(member.getValue());
            }
        }
        return bytes.toByteArray();
    }
}
