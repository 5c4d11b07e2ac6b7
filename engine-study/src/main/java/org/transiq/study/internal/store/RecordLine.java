package org.transiq.study.internal.store;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.zip.CRC32C;
import org.transiq.study.Outcome;

/**
 * The frame of an intact record, {@code CHECKSUM POINT JSON}. The checksum is the CRC-32C of all after the first
 * space, in eight hexadecimal digits.
 */
public record RecordLine(long point, int jsonStart) {
    private static final int CHECKSUM_DIGITS = 8;
    private static final int BODY = CHECKSUM_DIGITS + 1;
    private static final int MOST_POINT_DIGITS = 18;

    /** Returns the record of a point: one line, with its line feed. */
    public static byte[] encode(Outcome outcome) {
        return frame(outcome.point(), OutcomeJson.write(outcome));
    }

    /** Returns the outcome in a line, given without its line feed; nothing if the record is torn or damaged. */
    public static Optional<Outcome> decode(byte[] line) {
        return check(line).flatMap(intact -> OutcomeJson.read(intact.point, line, intact.jsonStart));
    }

    static byte[] frame(long point, byte[] json) {
        byte[] head = (" ".repeat(BODY) + point + " ").getBytes(StandardCharsets.US_ASCII);
        byte[] line = Arrays.copyOf(head, head.length + json.length + 1);
        System.arraycopy(json, 0, line, head.length, json.length);
        System.arraycopy(checksum(line, line.length - 1), 0, line, 0, CHECKSUM_DIGITS);
        line[line.length - 1] = '\n';
        return line;
    }

    /** Reads the frame of a line that comes without its line feed. */
    static Optional<RecordLine> check(byte[] line) {
        if (line.length <= BODY
                || !Arrays.equals(line, 0, CHECKSUM_DIGITS, checksum(line, line.length), 0, CHECKSUM_DIGITS)) {
            return Optional.empty();
        }
        long point = 0;
        int at = BODY;
        for (; at < Math.min(line.length, BODY + MOST_POINT_DIGITS) && line[at] >= '0' && line[at] <= '9'; at++) {
            point = 10 * point + (line[at] - '0');
        }
        return at > BODY && at < line.length && line[at] == ' '
                ? Optional.of(new RecordLine(point, at + 1))
                : Optional.empty();
    }

    private static byte[] checksum(byte[] line, int end) {
        CRC32C crc = new CRC32C();
        crc.update(line, BODY, end - BODY);
        return HexFormat.of().toHexDigits((int) crc.getValue()).getBytes(StandardCharsets.US_ASCII);
    }
}
