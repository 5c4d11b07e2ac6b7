package org.transiq.formats.internal.file;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** An array in NumPy's {@code .npy} format, of real numbers or of one text. It never unpickles anything. */
public final class NumpyArray {
    private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
    private static final int ALIGNMENT = 64;
    private static final Pattern TYPE = Pattern.compile("'descr':\\s*+'([<>|=])([fiubSU])(\\d{1,3})'");
    private static final Pattern SHAPE = Pattern.compile("'shape':\\s*+\\(([\\d,\\sL]{0,200}+)\\)");
    private static final Set<String> NUMBERS = Set.of("f4", "f8", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "b1");

    /** Whether the first index varies fastest. */
    public final boolean byColumns;

    private final TextFile file;
    private final double[] shape;
    private final char kind;
    private final int width;
    private final ByteBuffer data;

    public NumpyArray(TextFile file) {
        this.file = file;
        ByteBuffer bytes = ByteBuffer.wrap(file.content()).order(ByteOrder.LITTLE_ENDIAN);
        if (bytes.limit() < 12 || !Arrays.equals(file.content(), 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
            throw file.error("this is no NumPy array; write it with numpy.save");
        }
        int start = bytes.get(6) == 1 ? 10 : 12;
        long length = start == 10 ? Short.toUnsignedInt(bytes.getShort(8)) : Integer.toUnsignedLong(bytes.getInt(8));
        String header = new String(
                file.content(), start, (int) Math.min(length, bytes.limit() - start), StandardCharsets.ISO_8859_1);
        Matcher type = TYPE.matcher(header);
        Matcher sizes = SHAPE.matcher(header);
        if (!type.find()
                || !sizes.find()
                || !("SU".contains(type.group(2)) || NUMBERS.contains(type.group(2) + type.group(3)))) {
            throw file.error(
                    "the array must hold real numbers; save it as astype(float), or" + " with scipy.sparse.save_npz");
        }
        kind = type.group(2).charAt(0);
        width = Integer.parseInt(type.group(3)) * (kind == 'U' ? Integer.BYTES : 1);
        shape = Pattern.compile("\\d++")
                .matcher(sizes.group(1))
                .results()
                .mapToDouble(size -> Double.parseDouble(size.group()))
                .toArray();
        byColumns = Pattern.compile("'fortran_order':\\s*+True").matcher(header).find();
        data = bytes.position(start + header.length())
                .slice()
                .order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        if (width == 0 || DoubleStream.of(shape).reduce(width, (a, b) -> a * b) != data.limit()) {
            throw file.error("the array has " + data.limit() + " bytes of data, which do not fit its shape ("
                    + sizes.group(1) + ")");
        }
    }

    /** Returns the beginning of a file of one dimension, which the elements must follow. */
    public static byte[] header(String type, int length) {
        String fields = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + length + ",), }";
        String text = fields + " ".repeat(-(MAGIC.length + 5 + fields.length()) & (ALIGNMENT - 1)) + "\n";
        return ByteBuffer.allocate(MAGIC.length + 4 + text.length())
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(MAGIC)
                .putShort((short) 1)
                .putShort((short) text.length())
                .put(text.getBytes(StandardCharsets.US_ASCII))
                .array();
    }

    public double[] shape() {
        return shape.clone();
    }

    public int size() {
        return data.limit() / width;
    }

    public double get(int index) {
        int at = index * width;
        if (kind == 'S' || kind == 'U') {
            throw file.error("the array holds text, and not numbers");
        }
        if (kind == 'f') {
            return width == Double.BYTES ? data.getDouble(at) : data.getFloat(at);
        }
        long signed =
                switch (width) {
                    case 1 -> data.get(at);
                    case 2 -> data.getShort(at);
                    case 4 -> data.getInt(at);
                    default -> data.getLong(at);
                };
        return kind == 'u' && signed < 0 ? signed + Math.scalb(1.0, Byte.SIZE * width) : signed;
    }

    /** Returns a text of ASCII letters. */
    public String text() {
        return StandardCharsets.ISO_8859_1.decode(data.duplicate()).toString().replace("\0", "");
    }
}
