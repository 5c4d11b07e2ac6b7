package org.transiq.study;

/** The keys of a {@link Request} as the first release serialized it. They serve only to read such a request. */
enum Setting {
    MODEL,
    SCHEDULE,
    DECIMAL_MARK,
    TIME_UNIT,
    TIME_ORIGIN,
    START,
    UNTIL,
    EVERY,
    MEASURE,
    AT,
    WITHIN,
    TARGET,
    PROPERTY,
    SEED,
    RUNS,
    CYCLES,
    METHOD,
    TOLERANCE,
    STEP
}
