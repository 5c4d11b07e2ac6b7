package org.transiq.core;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** The sizes beyond which work is refused with a {@link LimitException}. Immutable. */
public final class Limits {
    private static final Limits DEFAULTS = new Limits(Map.of());

    /** What can be limited. */
    public enum Kind {
        /** States of one chain. */
        STATES("states", 5e8, 1e9),
        /** Transitions of one chain. */
        TRANSITIONS("transitions", 2e9, 2e9),
        /** Bytes of one input file. */
        FILE_BYTES("bytes", 2e9, 2e9),
        /** Depth to which expressions and schedules nest. */
        NESTING("levels of nesting", 200, 200),
        /** Rows of the table of one analysis. */
        ROWS("rows", 1e7, 1e9),
        /** Points of one study. */
        POINTS("points", 1e8, 2e9),
        /** Multiply-adds of one solve; a core does some billions each second. */
        WORK("operations", 2e12, Double.POSITIVE_INFINITY);

        private final String unit;
        private final double standard;
        private final double highest;

        Kind(String unit, double standard, double highest) {
            this.unit = unit;
            this.standard = standard;
            this.highest = highest;
        }

        /** Returns the command-line option that sets this limit, such as {@code --max-work}. */
        public String option() {
            return "--max-" + name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        private String setting() {
            return "Limits.with(" + name() + ")";
        }
    }

    /** In GiB. Beyond this, a larger heap is no serious advice. */
    private static final double LARGEST_ADVISED_HEAP = 1024;

    private final Map<Kind, Double> changes;

    private Limits(Map<Kind, Double> changes) {
        this.changes = changes;
    }

    /** Returns the standard limits. */
    public static Limits defaults() {
        return DEFAULTS;
    }

    /** Returns one limit. */
    public double get(Kind kind) {
        Double changed = changes.get(kind);
        return changed != null ? changed : kind.standard;
    }

    /** Returns these limits with one changed. Each has a ceiling beyond which it is not safe to raise it. */
    public Limits with(Kind kind, double limit) {
        if (!(limit >= 1 && limit <= kind.highest)) {
            throw new InputException(kind.setting() + " must be between 1 and " + Numbers.brief(kind.highest) + ", not "
                    + Numbers.format(limit));
        }
        Map<Kind, Double> changed = new HashMap<>(changes);
        changed.put(kind, limit);
        return new Limits(changed);
    }

    /** Throws {@link LimitException} if {@code subject}, such as "the model", needs more than the limit. */
    public void require(Kind kind, double needed, String subject) {
        if (!(needed <= get(kind))) {
            boolean raisable = get(kind) < kind.highest && needed <= kind.highest;
            throw new LimitException(subject + " needs " + amount(needed) + " " + kind.unit + ", but the limit is "
                    + amount(get(kind)) + (raisable ? "; raise it with " + kind.setting() : ""));
        }
    }

    /** Throws {@link LimitException}, naming the memory needed, if that many bytes cannot fit in the heap. */
    public static void requireMemory(double bytes, String subject) {
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes > 0.9 * heap) {
            double gibibytes = Math.ceil(1.25 * bytes / (1 << 30));
            throw new LimitException(
                    subject + " needs about " + Numbers.bytes(bytes) + " of memory, but the heap holds "
                            + Numbers.bytes((double) heap) + "; make it smaller"
                            + (gibibytes <= LARGEST_ADVISED_HEAP
                                    ? ", or set JAVA_OPTS=-Xmx" + Numbers.format(gibibytes) + "g"
                                    : ""));
        }
    }

    private static String amount(double value) {
        if (!Double.isFinite(value)) {
            return "more than 1e308";
        }
        return value < 1e10 ? Numbers.format(Math.ceil(value)) : String.format(Locale.ROOT, "%.1e", value);
    }
}
