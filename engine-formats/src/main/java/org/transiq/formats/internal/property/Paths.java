package org.transiq.formats.internal.property;

import java.util.BitSet;

/** The steps from which the probability of any path formula is put together, for all starting states. */
interface Paths {
    /** Returns the expected final value at time {@code to}, from time {@code from}, with some states absorbing. */
    Answer evolve(BitSet absorbing, double from, double to, Answer last);

    /** Returns the probability of ever reaching a target, with some states, the targets among them, absorbing. */
    Answer reach(BitSet absorbing, BitSet target);

    /** Returns the long-run fraction of time in some states. */
    Answer longRun(BitSet states);
}
