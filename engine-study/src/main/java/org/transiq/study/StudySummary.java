package org.transiq.study;

import org.transiq.core.Accuracy;
import org.transiq.core.Result;
import org.transiq.core.Statistics;

/**
 * How a study went. Immutable.
 *
 * @param points the points of the study
 * @param resumed those that were read from the study's directory
 * @param failed those that failed
 * @param accuracy the worst of any point
 * @param statistics the largest sizes, and the steps and solving times of all points added up
 */
public record StudySummary(long points, long resumed, long failed, Accuracy accuracy, Statistics statistics)
        implements Result {}
