package org.transiq.formats;

import org.transiq.core.TransiqException;

/** What the fuzz targets share. */
final class Fuzzing {
    private Fuzzing() {}

    /** Lets an input be refused, but only by one of Transiq's exceptions. */
    static void tolerate(Runnable reading) {
        try {
            reading.run();
        } catch (TransiqException expected) {
            // A clear refusal is a right answer.
        }
    }
}
