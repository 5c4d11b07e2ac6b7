package org.transiq.formats.internal.file;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Decodes a file however it was saved, and evens out its line ends and invisible characters. */
final class TextReader extends Reader {
    private static final int SAMPLE = 4096;
    private static final String SAVE_AS_TEXT = "; save it as CSV or plain text";

    private final Reader decoded;
    private boolean afterReturn;

    TextReader(TextFile file) {
        byte[] bytes = file.content();
        int mark = startsWith(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
        decoded = new InputStreamReader(new ByteArrayInputStream(bytes, mark, bytes.length - mark), charset(file));
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        int end = offset;
        while (end == offset && length > 0) {
            int count = decoded.read(buffer, offset, length);
            if (count < 0) {
                return -1;
            }
            for (int i = offset; i < offset + count; i++) {
                char next = buffer[i];
                boolean secondHalf = afterReturn && next == '\n';
                afterReturn = next == '\r';
                if (!secondHalf && !isInvisible(next)) {
                    buffer[end++] = plain(next);
                }
            }
        }
        return end - offset;
    }

    @Override
    public void close() throws IOException {
        decoded.close();
    }

    /** Byte-order marks, also where files were joined; zero-width and direction marks; DOS's end-of-file mark. */
    private static boolean isInvisible(char c) {
        return c == 0xFEFF || c == 0x200B || c == 0x200E || c == 0x200F || c == 0x2060 || c == 0x1A;
    }

    private static char plain(char c) {
        return switch (c) {
            case '\r', 0x85, 0x2028, 0x2029 -> '\n';
            case 0xA0, 0x2007, 0x2009, 0x202F, 0x3000 -> ' ';
            default -> c;
        };
    }

    private static Charset charset(TextFile file) {
        byte[] bytes = file.content();
        if (startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw file.error("this is an old or an encrypted workbook; save it as .xlsx without a password, or as CSV");
        }
        if (file.isZip()) {
            throw file.error("this is a workbook or an archive" + SAVE_AS_TEXT);
        }
        if (startsWith(bytes, 0x1F, 0x8B)) {
            throw file.error("this file is compressed; unpack it with gunzip first");
        }
        if (startsWith(bytes, 0xFF, 0xFE)) {
            return startsWith(bytes, 0xFF, 0xFE, 0, 0) ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
        }
        if (startsWith(bytes, 0xFE, 0xFF)) {
            return StandardCharsets.UTF_16BE;
        }
        int sampled = Math.min(bytes.length, SAMPLE);
        int[] zeros = new int[4];
        for (int i = 0; i < sampled; i++) {
            zeros[i % 4] += bytes[i] == 0 ? 1 : 0;
        }
        if (Arrays.equals(zeros, new int[4])) {
            return isUtf8(bytes) ? StandardCharsets.UTF_8 : Charset.forName("windows-1252");
        }
        // Mostly ASCII text shows its wide encoding by the places of the zero bytes.
        int pattern = 0;
        for (int count : zeros) {
            pattern = 2 * pattern + (count > sampled / 8 ? 1 : 0);
        }
        return switch (pattern) {
            case 0b0101 -> StandardCharsets.UTF_16LE;
            case 0b1010 -> StandardCharsets.UTF_16BE;
            case 0b0111 -> Charset.forName("UTF-32LE");
            case 0b1110 -> Charset.forName("UTF-32BE");
            default -> throw file.error("this is not a text file" + SAVE_AS_TEXT);
        };
    }

    private static boolean isUtf8(byte[] bytes) {
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer scratch = CharBuffer.allocate(SAMPLE);
        CoderResult result;
        do {
            result = decoder.decode(in, scratch.clear(), true);
        } while (result.isOverflow());
        return !result.isError();
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i == bytes.length || (bytes[i] & 0xFF) != prefix[i]) {
                return false;
            }
        }
        return true;
    }
}
