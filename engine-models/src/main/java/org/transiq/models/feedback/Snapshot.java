package org.transiq.models.feedback;

import org.transiq.models.internal.law.Masses;

/** The marginal laws of the source's index and the queue's length at one instant. */
record Snapshot(Masses index, Masses queue) {}
