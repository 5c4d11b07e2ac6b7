package org.transiq.spark.internal;

import java.io.Serializable;
import java.util.Arrays;
import org.transiq.study.Outcome;
import org.transiq.study.internal.store.RecordLine;

/** A finished point in the form that it has in a study directory. Kryo cannot carry a Java record. */
public final class PointRecord implements Serializable {
    private static final long serialVersionUID = 1L;

    private final byte[] line;
    private final boolean resumed;

    public PointRecord(Outcome outcome, boolean resumed) {
        this.line = RecordLine.encode(outcome);
        this.resumed = resumed;
    }

    byte[] line() {
        return line;
    }

    boolean resumed() {
        return resumed;
    }

    public Outcome outcome() {
        return RecordLine.decode(Arrays.copyOf(line, line.length - 1)).orElseThrow();
    }
}
