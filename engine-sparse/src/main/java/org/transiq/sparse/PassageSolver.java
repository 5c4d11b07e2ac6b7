package org.transiq.sparse;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.Table;
import org.transiq.core.Times;
import org.transiq.core.internal.budget.Tolerances;
import org.transiq.sparse.internal.passage.EntryDistributions;
import org.transiq.sparse.internal.passage.PassageMeans;
import org.transiq.sparse.internal.passage.StageWork;
import org.transiq.sparse.internal.passage.Survival;

/**
 * Finds how long a {@link Passage} lasts if it begins at a given time. The system runs from its start until then, and
 * the passage goes on under the rates in force while it lasts. In discrete time, times and durations count steps.
 * Immutable and thread-safe.
 *
 * <p>At a time when the passage's condition has probability 0, or less than about 1e-100, results are the text
 * {@value #UNDEFINED}, and a note says why.
 */
public final class PassageSolver {
    /** The text of a result at a time when the passage cannot begin. */
    public static final String UNDEFINED = "undefined";

    private final Options options;

    /** Creates a solver with the default options. */
    public PassageSolver() {
        this(Options.defaults());
    }

    /** Creates a solver. */
    public PassageSolver(Options options) {
        this.options = options;
    }

    /** Returns the tails of the time until the chain itself is in a target state. */
    public Table tails(Chain chain, Start start, Predicate<State> target, Times at, Times within) {
        return tails(chain, start, Passage.until(target), at, within);
    }

    /**
     * Returns the probabilities that a passage begun at {@code t} lasts longer than {@code x}, in the columns
     * {@code t}, {@code x} and {@code tail}. The tail of a passage that may never end levels off.
     */
    public Table tails(Chain system, Start start, Passage passage, Times at, Times within) {
        requireSuitable(system, at, within.size());
        if (system.model().isDiscrete()) {
            within.requireWhole("steps");
        }
        EntryDistributions entries = enter(system, start, passage, at, options.tolerance());
        Table table = follow(
                entries,
                List.of("t", "x", "tail"),
                within.toArray(),
                options.tolerance(),
                (survival, index) -> survival.tails(entries, index, within));
        if (IntStream.range(0, table.rowCount())
                .anyMatch(row -> !table.isText(row, 2)
                        && table.number(row, 2) < table.accuracy().error())) {
            options.note(Tolerances.BELOW_THE_ERROR);
        }
        return table;
    }

    /**
     * Returns the shortest durations within which a passage begun at {@code t} ends with probability {@code p}, in the
     * columns {@code t}, {@code p} and {@code quantile}; infinity if it is less likely than that to end at all. The
     * table's error is that of the probability.
     *
     * @param levels the probabilities, ascending, above 0 and below 1
     */
    public Table quantiles(Chain system, Start start, Passage passage, Times at, double... levels) {
        requireLevels(levels);
        requireSuitable(system, at, levels.length);
        double outermost = Math.min(levels[0], 1 - levels[levels.length - 1]);
        double tolerance = Math.min(options.tolerance(), 1e-3 * outermost);
        EntryDistributions entries = enter(system, start, passage, at, tolerance);
        return follow(
                entries,
                List.of("t", "p", "quantile"),
                levels,
                tolerance,
                (survival, index) -> survival.quantiles(entries, index, levels));
    }

    /**
     * Returns the mean duration of a passage begun at {@code t}, in the columns {@code t} and {@code mean}; infinity if
     * it may never end. On a finite chain all times share one backward sweep. The table's error is a multiple of the
     * longest mean from any first state, or of 1 if that is larger.
     */
    public Table means(Chain system, Start start, Passage passage, Times at) {
        requireSuitable(system, at, 1);
        EntryDistributions entries = enter(system, start, passage, at, options.tolerance());
        if (passage.route.chain() == null && !system.isComplete()) {
            BiFunction<Survival, Integer, double[]> mean =
                    (survival, index) -> new double[] {survival.mean(entries, index)};
            return follow(entries, List.of("t", "none", "mean"), new double[1], options.tolerance(), mean)
                    .select(List.of("t", "mean"));
        }
        StageWork work = new StageWork(options);
        PassageMeans solver = new PassageMeans(entries, half(options.tolerance()), work);
        double[] means = solver.solve();
        Table.Builder table = Table.builder(List.of("t", "mean"));
        for (int index = 0; index < at.size(); index++) {
            table.add(at.get(index));
            if (entries.isPossible(index)) {
                table.add(means[index]);
            } else {
                table.add(UNDEFINED);
            }
        }
        return table.build(
                entries.accuracy().plus(solver.accuracy()), entries.statistics().plus(work.statistics()));
    }

    private EntryDistributions enter(Chain system, Start start, Passage passage, Times at, double tolerance) {
        EntryDistributions entries =
                EntryDistributions.find(system.bound, start.rule(system.model()), passage.route, at, half(tolerance));
        IntStream.range(0, at.size())
                .filter(index -> !entries.isPossible(index))
                .findFirst()
                .ifPresent(index -> options.note("no passage can begin at time " + Numbers.format(at.get(index))
                        + ": the states that admit one have probability 0, so its duration is " + UNDEFINED));
        return entries;
    }

    /** Follows the passage from each time, and lists what is found for each argument. */
    private Table follow(
            EntryDistributions entries,
            List<String> columns,
            double[] arguments,
            double tolerance,
            BiFunction<Survival, Integer, double[]> analysis) {
        Times at = entries.times();
        StageWork work = new StageWork(options);
        Options stages = at.size() > 1 ? half(tolerance).withProgress(fraction -> {}) : half(tolerance);
        Survival survival = new Survival(entries.passage(), stages, work);
        Table.Builder table = Table.builder(columns);
        for (int index = 0; index < at.size(); index++) {
            double[] found = entries.isPossible(index) ? analysis.apply(survival, index) : null;
            for (int i = 0; i < arguments.length; i++) {
                table.addAll(at.get(index), arguments[i]);
                if (found != null) {
                    table.add(found[i]);
                } else {
                    table.add(UNDEFINED);
                }
            }
            work.reportProgress((index + 1.0) / at.size());
        }
        return table.build(
                entries.accuracy().plus(survival.accuracy()),
                entries.statistics().plus(work.statistics()));
    }

    /** The system's run and the passage each get half of the tolerance. */
    private Options half(double tolerance) {
        return Tolerances.near(options, tolerance / 2);
    }

    private void requireSuitable(Chain system, Times at, int rowsPerTime) {
        options.limits().require(Limits.Kind.ROWS, (double) at.size() * rowsPerTime, "the table");
        if (system.model().isDiscrete()) {
            at.requireWhole("steps");
        }
    }

    private static void requireLevels(double[] levels) {
        if (levels.length == 0) {
            throw new InputException("at least one probability is needed for quantiles");
        }
        for (int i = 0; i < levels.length; i++) {
            if (!(levels[i] > (i == 0 ? 0 : levels[i - 1]) && levels[i] < 1)) {
                throw new InputException("the probabilities of quantiles must ascend, above 0 and below 1, but "
                        + Numbers.format(levels[i]) + " does not");
            }
        }
    }
}
