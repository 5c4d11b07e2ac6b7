package org.transiq.spark;

import java.io.Serializable;
import java.util.Arrays;
import org.transiq.study.Outcome;
import org.transiq.study.internal.StudyFormat;

/** A finished point in the form that it has in a study directory. It is no record, as Kryo cannot carry those. */
final class Finished implements Serializable {
    private static final long serialVersionUID = 1L;

    private final byte[] line;
    private final boolean resumed;

    Finished(Outcome outcome, boolean resumed) {
        this.line = StudyFormat.encode(outcome);
        this.resumed = resumed;
    }

    byte[] line() {
        return line;
    }

    boolean resumed() {
        return resumed;
    }

    Outcome outcome() {
        return StudyFormat.decode(Arrays.copyOf(line, line.length - 1)).orElseThrow();
    }
}
