package org.transiq.models.feedback;

import java.util.ArrayDeque;
import java.util.EnumMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;

/** One run of a loop from empty, through a warm-up and then some measured cycles. It skips slots without an event. */
final class Batch {
    static final int WARM_UP_CYCLES = 50;
    /** What a slot with an event costs, in the operations of the work limit. */
    static final int EVENT_WORK = 20;

    private static final long NEVER = Long.MAX_VALUE;
    private static final int EVENTS_BETWEEN_CHECKS = 1 << 20;

    private final FeedbackLoop loop;
    private final Source source;
    private final GapSamplers samplers;
    private final long cycles;
    private final ArrayDeque<Message> underWay = new ArrayDeque<>();
    private final Map<CycleInstant, Totals> totals = new EnumMap<>(CycleInstant.class);
    private GapSamplers.Sampler gaps;
    private double setting = 1;
    private int index = 1;
    private boolean congested;
    private long messageDue = NEVER;
    /** The cycle under way, each beginning at t1; those before 0 are the warm-up. */
    private long cycle = -WARM_UP_CYCLES - 1;
    /** The measured crossings that no message has told of yet. */
    private long untoldClearings;

    private long untoldSettings;
    private long owedReadings;
    private long extremeQueue;
    private int extremeIndex;
    private long events;

    /** A message, with the measured crossings since which it is the first. */
    private record Message(long due, boolean congested, long clearings, long settings) {}

    /** The sums over the measured cycles at one instant. */
    static final class Totals {
        double index;
        double queue;
    }

    Batch(FeedbackLoop loop, Source source, GapSamplers samplers, long cycles) {
        this.loop = loop;
        this.source = source;
        this.samplers = samplers;
        this.cycles = cycles;
        gaps = samplers.at(index);
    }

    long cycles() {
        return cycles;
    }

    long events() {
        return events;
    }

    Totals at(CycleInstant instant) {
        return totals.computeIfAbsent(instant, unused -> new Totals());
    }

    /** Runs the batch, now and then telling a watcher the work per cycle so far. */
    Batch run(SplittableRandom random, DoubleConsumer watcher) {
        int service = loop.service();
        int low = loop.low();
        int high = loop.high();
        long queue = 0;
        long departure = NEVER;
        long arrival = gaps.draw(random);
        int untilMessage = loop.interval();
        while (cycle < cycles || owedReadings > 0) {
            long now = Math.min(Math.min(departure, arrival), messageDue);
            if (departure == now) {
                departure = --queue > 0 ? now + service : NEVER;
                if (congested ? queue <= low : queue < extremeQueue) {
                    observe(queue, congested);
                }
                if (--untilMessage == 0) {
                    untilMessage = loop.interval();
                    send(now);
                }
            }
            if (arrival == now) {
                departure = queue++ > 0 ? departure : now + service;
                if (congested ? queue > extremeQueue : queue >= high) {
                    observe(queue, !congested);
                }
                arrival = now + gaps.draw(random);
            }
            if (messageDue == now) {
                receive(queue);
            }
            if (++events % EVENTS_BETWEEN_CHECKS == 0) {
                watcher.accept((double) EVENT_WORK * events / (cycle + WARM_UP_CYCLES + 2));
            }
        }
        return this;
    }

    /** Notes a new extreme of the queue, or a crossing, with which the search for the opposite extreme begins. */
    private void observe(long queue, boolean crossing) {
        if (crossing) {
            if (isMeasured()) {
                read(congested ? CycleInstant.MAX : CycleInstant.MIN, 1, extremeIndex, extremeQueue);
            }
            congested = !congested;
            cycle += congested ? 0 : 1;
            if (isMeasured()) {
                read(congested ? CycleInstant.T3 : CycleInstant.T1, 1, index, queue);
                untoldSettings += congested ? 1 : 0;
                untoldClearings += congested ? 0 : 1;
                owedReadings++;
            }
        }
        extremeQueue = queue;
        extremeIndex = index;
    }

    private boolean isMeasured() {
        return cycle >= 0 && cycle < cycles;
    }

    private void send(long now) {
        underWay.add(new Message(now + loop.delay(), congested, untoldClearings, untoldSettings));
        untoldClearings = 0;
        untoldSettings = 0;
        messageDue = underWay.element().due();
    }

    private void receive(long queue) {
        Message message = underWay.remove();
        messageDue = underWay.isEmpty() ? NEVER : underWay.element().due();
        if (message.clearings() + message.settings() > 0) {
            read(CycleInstant.T2, message.clearings(), index, queue);
            read(CycleInstant.T4, message.settings(), index, queue);
            owedReadings -= message.clearings() + message.settings();
        }
        setting = source.next(setting, message.congested());
        if (Source.index(setting) != index) {
            index = Source.index(setting);
            gaps = samplers.at(index);
        }
    }

    private void read(CycleInstant instant, long times, int indexThen, long queueThen) {
        Totals sums = at(instant);
        sums.index += (double) times * indexThen;
        sums.queue += (double) times * queueThen;
    }
}
