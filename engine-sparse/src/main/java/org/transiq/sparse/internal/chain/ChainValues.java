package org.transiq.sparse.internal.chain;

import org.transiq.core.Accuracy;
import org.transiq.core.Statistics;

/** A number for each state of a chain. Nobody may write to the array. */
@SuppressWarnings("ArrayRecordComponent")
public record ChainValues(double[] values, Accuracy accuracy, Statistics statistics) {}
