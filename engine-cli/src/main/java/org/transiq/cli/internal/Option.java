package org.transiq.cli.internal;

import java.util.List;
import java.util.stream.Stream;
import org.transiq.core.Limits;
import org.transiq.core.Method;
import org.transiq.study.Reduction;

/** The options, as the help describes them. Which command takes which is said by {@link Command}. */
enum Option {
    PARAMETER("--parameter", "NAME=VALUE", "A number, inf, a schedule, a list [1,2] or a matrix [[1,0],[0,1]]."),
    SCHEDULE("--schedule", "FILE", "A CSV file of stepwise schedules: time, then a column for each parameter."),
    TIME_UNIT("--time-unit", "UNIT", "The model's unit of time, such as min, if the schedule file has clock times."),
    TIME_ORIGIN("--time-origin", "HH:MM", "The clock time that is the model's time 0. Default: midnight."),
    DECIMAL_MARK("--decimal-mark", "MARK", "A point or a comma, if the numbers of a CSV file are ambiguous."),
    ENCODING("--encoding", "NAME", "The encoding of the input files, such as windows-1251, if it cannot be told."),
    START("--start", "START", "steady, empty, uniform, a model's named start, a state such as x=1,y=0, or @FILE."),
    UNTIL("--until", "T", "The last time, slot or arrival."),
    EVERY("--every", "DT", "The distance between rows. Default: 100 intervals, or every slot or arrival."),
    AT("--at", "T,...", "The times at which a passage begins; A:STEP:B gives a range."),
    WITHIN("--within", "X,...", "The durations to compare it with; A:STEP:B gives a range."),
    TARGET("--target", "CONDITION", "What ends a passage in a model file, such as 'n=0'."),
    PROPERTY("--property", "TEXT", "A property, such as 'P=? [ F<=10 \"full\" ]'."),
    MEASURE("--measure", "A,B", "The columns, in this order. 'transiq models MODEL' lists them."),
    SEED("--seed", "N", "The seed of the random numbers. Default: 1."),
    RUNS("--runs", "N", "The number of independent runs."),
    CYCLES("--cycles", "N", "The number of control cycles of a feedback model."),
    METHOD("--method", "M", "auto, rk4, uniformization, direct, transform, matrix-geometric or spectral."),
    TOLERANCE("--tolerance", "EPS", "The error allowed over the whole run. Default: 1e-9."),
    STEP("--step", "H", "RK4 with this fixed step and no error control."),
    THREADS("--threads", "N", "The most threads to use. Default: all cores, where they help."),
    VARY("--vary", "NAME=RANGE", "Repeat for each value of A:STEP:B or X,Y,...; several ranges make a grid."),
    POINTS("--points", "FILE", "Repeat for each row of parameter values in a CSV file."),
    REDUCE("--reduce", "HOW", "One row for each point: the max, min, mean or final value of each measure."),
    STUDY("--study", "DIR", "Keep finished points in DIR; the same command then computes only the rest."),
    OUT("--out", "FILE", "Write the result to a .csv or .json file (export: .mtx), whole or not at all."),
    PLOT("--plot", "FILE", "Also draw the result, as .svg or .png."),
    SAVE_DISTRIBUTION("--save-distribution", "FILE", "Also write the final distribution, for --start @FILE."),
    STATS("--stats", "", "End standard error with a JSON line on size, method, time and error.");

    private final String flag;
    private final String label;
    private final String meaning;

    Option(String flag, String label, String meaning) {
        this.flag = flag;
        this.label = label;
        this.meaning = meaning;
    }

    /** Returns what the help calls the value; empty if the option takes none. */
    String label() {
        return label;
    }

    String meaning() {
        return meaning;
    }

    String[] names() {
        return this == PARAMETER ? new String[] {"-p", flag} : new String[] {flag};
    }

    /** Tells whether each use adds a value. Of other options the last use counts. */
    boolean accumulates() {
        return this == PARAMETER || this == SCHEDULE || this == PROPERTY || this == MEASURE || this == VARY;
    }

    /** Returns the values that a shell may offer; none where it should offer files. */
    List<String> choices() {
        return switch (this) {
            case METHOD -> names(Method.values());
            case REDUCE -> names(Reduction.values());
            case START -> List.of("steady", "empty", "uniform");
            case TIME_UNIT -> List.of("s", "min", "h", "d");
            default -> List.of();
        };
    }

    static String meaning(Limits.Kind limit) {
        return switch (limit) {
            case STATES -> "The most states of a chain.";
            case TRANSITIONS -> "The most transitions of a chain.";
            case FILE_BYTES -> "The most bytes of an input file.";
            case NESTING -> "The deepest nesting of an expression.";
            case ROWS -> "The most rows of one analysis.";
            case POINTS -> "The most points of a study.";
            case WORK -> "The most multiply-adds of one solve.";
        };
    }

    @Override
    public String toString() {
        return flag;
    }

    private static List<String> names(Enum<?>[] values) {
        return Stream.of(values).map(Object::toString).toList();
    }
}
