package org.transiq.cli.internal.terminal;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Standard output. Unlike {@link System#out} it reports failures, and tells a closed pipe from others. */
final class StandardOutput extends OutputStream {
    private final FileOutputStream stream = new FileOutputStream(FileDescriptor.out);

    /** The reader has gone, as {@code head} does once it has its lines. */
    static final class ClosedPipeException extends IOException {
        private static final long serialVersionUID = 1L;

        ClosedPipeException(IOException cause) {
            super(cause);
        }
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
            stream.write(bytes, offset, length);
        } catch (IOException e) {
            throw isPipe()
                    ? new ClosedPipeException(e)
                    : new IOException("cannot write to standard output: " + e.getMessage(), e);
        }
    }

    /** Tells a pipe by its lack of a position, as the text of the system's error depends on the locale. */
    private boolean isPipe() {
        try {
            return stream.getChannel().position() < 0;
        } catch (IOException e) {
            return true;
        }
    }
}
