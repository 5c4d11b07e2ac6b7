package org.transiq.spark.internal;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** The {@link ExecutorStudy} as bytes, which any of Spark's serializers can carry. Each executor unpacks it once. */
public final class PackedStudy implements Serializable {
    private static final long serialVersionUID = 1L;

    private final byte[] bytes;
    private transient @Nullable ExecutorStudy study;

    public PackedStudy(ExecutorStudy study) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(packed)) {
            out.writeObject(study);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        bytes = packed.toByteArray();
    }

    public synchronized ExecutorStudy unpack() throws IOException, ClassNotFoundException {
        if (study == null) {
            try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
                study = (ExecutorStudy) in.readObject();
            }
        }
        return study;
    }
}
