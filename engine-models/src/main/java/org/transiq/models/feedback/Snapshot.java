package org.transiq.models.feedback;

/** The marginal laws of the source's index and the queue's length at one instant. */
record Snapshot(IntegerLaw index, IntegerLaw queue) {}
