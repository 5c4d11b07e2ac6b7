package org.transiq.models.feedback;

/** What all steps of one cycle analysis work with. */
record Tools(FeedbackLoop loop, Source source, Stretches stretches, Convolver convolver) {}
