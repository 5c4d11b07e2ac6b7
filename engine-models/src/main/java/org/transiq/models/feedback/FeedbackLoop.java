package org.transiq.models.feedback;

import org.transiq.core.InputException;

/**
 * A slotted queue that controls its one source by delayed messages. Immutable if its law is.
 *
 * @param service the slots that a service takes
 * @param low the length, the customer in service included, at which the congestion flag is cleared
 * @param high the length at which the flag is set
 * @param interval the departures from one message with the flag's value to the next
 * @param delay the slots that a message takes
 * @param law the source
 */
public record FeedbackLoop(int service, int low, int high, int interval, int delay, ControlLaw law) {
    /** Checks the ranges. */
    public FeedbackLoop {
        if (service < 1 || interval < 1 || delay < 0 || low < 0) {
            throw new InputException("service and interval must be at least 1, and delay and low at least 0, not "
                    + service + ", " + interval + ", " + delay + " and " + low);
        }
        if (low >= high) {
            throw new InputException("the thresholds need 0 <= low < high, but low is " + low + " and high is " + high);
        }
    }

    /** Returns the same queue with another source. */
    public FeedbackLoop withLaw(ControlLaw other) {
        return new FeedbackLoop(service, low, high, interval, delay, other);
    }

    /** Returns the slots between messages while the server is busy. */
    long period() {
        return (long) service * interval;
    }
}
