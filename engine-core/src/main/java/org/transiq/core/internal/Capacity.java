package org.transiq.core.internal;

import org.transiq.core.LimitException;
import org.transiq.core.Limits;

/** Guards the growth of arrays. */
public final class Capacity {
    private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 16;

    private Capacity() {}

    /** Returns the length as an int, if an array can be that long and the heap has room at that cost per element. */
    public static int require(long length, double bytesPerElement, String subject) {
        Limits.requireMemory(length * bytesPerElement, subject);
        if (length > LONGEST_ARRAY) {
            throw new LimitException(subject + " needs " + length + " elements, more than an array can hold");
        }
        return (int) length;
    }
}
