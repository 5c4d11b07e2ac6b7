package org.transiq.core.internal;

import org.transiq.core.Method;

/** One method of moving the current vector through time. */
interface Stepper {
    /** Covers a span that has no break inside it, and emits the outputs that fall due. */
    void advance(double from, double to);

    Method method();
}
