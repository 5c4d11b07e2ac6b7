package org.transiq.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.transiq.core.Options;
import org.transiq.core.Table;
import org.transiq.sparse.family.Description;
import org.transiq.sparse.family.ModelFamily;
import org.transiq.sparse.family.Workspace;

/**
 * A {@link Study} whose files are read and whose names and ranges are checked. Immutable and thread-safe.
 *
 * <p>It runs on this machine's cores. Other schedulers, such as Spark's, hand its points to {@link #solver}s.
 */
public final class StudyPlan {
    private static final int INPUT_PROBES = 256;
    private static final int COSTLY_PROBES = 4;
    private static final double GOLDEN_RATIO = 0.6180339887498949;

    private final Study study;
    private final Grid grid;
    private final ParsedRequest parsed;
    private final Optional<Reducer> reducer;

    StudyPlan(Study study, Options options) {
        this.study = study;
        ModelFamily family = study.request().family(options);
        grid = new Grid(study, ParsedRequest.variableNames(study.request(), family), options);
        reducer = study.reduction().map(reduction -> new Reducer(reduction, study.request()));
        parsed = new ParsedRequest(study.request(), family, grid.names(), options);
    }

    /** Returns the number of points. */
    public long size() {
        return grid.size();
    }

    /** Returns the varied names, in the order of their columns. */
    public List<String> variedNames() {
        return List.copyOf(grid.names());
    }

    /** Streams the rows of all points to a listener. A point that fails is reported there while the others go on. */
    public StudySummary run(StudyListener listener) {
        return new StudyRun(this, PointStore.NONE, listener).complete();
    }

    /**
     * Runs as {@link #run(StudyListener)} does, but keeps each finished point in a directory and computes only those
     * that are not there yet.
     *
     * @throws org.transiq.core.InputException if the directory holds another study, or another run is using it
     * @throws java.io.UncheckedIOException if the directory cannot be written; finished points are kept
     */
    public StudySummary run(Path directory, StudyListener listener) {
        try (StudyDirectory store = StudyDirectory.open(directory, this)) {
            return new StudyRun(this, store, listener).complete();
        }
    }

    /**
     * Returns the files that record this study in its directory, by their paths there and in the order to write them:
     * the copies of its inputs, and then {@code study.json}.
     */
    public Map<String, byte[]> files() {
        return new Manifest(this).files();
    }

    /** Returns a solver of single points. */
    public PointSolver solver() {
        return new PointSolver(this, workspace(options()));
    }

    /**
     * Throws the reason of the first point's failure if that lies in the request and not in the point, as with an
     * unknown measure. Only a model can tell, so the sign is that points all over the grid fail in the same words.
     */
    public void requireViable(Outcome.Failed first) {
        if (first.cause() != Outcome.Cause.INPUT && first.cause() != Outcome.Cause.LIMIT) {
            return;
        }
        int probes = first.cause() == Outcome.Cause.INPUT && measuresAreDescribed() ? INPUT_PROBES : COSTLY_PROBES;
        PointSolver solver = solver();
        for (int probe = 1; probe < Math.min(size(), probes); probe++) {
            long scattered = probe == 1 ? size() - 1 : (long) (probe * GOLDEN_RATIO % 1 * size());
            Outcome other = solver.solve(size() <= probes ? probe : scattered);
            if (!(other instanceof Outcome.Failed failed && isAlike(failed, first))) {
                return;
            }
        }
        throw first.cause().exception(first.reason());
    }

    /** Returns the outcome, or a failure if its rows do not fit under the study's header. */
    public Outcome conform(Outcome outcome, List<String> columns) {
        if (outcome instanceof Outcome.Solved solved && !solved.rows().columns().equals(columns)) {
            return failure(
                    outcome.point(),
                    Outcome.Cause.INPUT,
                    "its columns differ from those of the first point; choose common ones with --measure");
        }
        return outcome;
    }

    Outcome.Failed failure(long point, Outcome.Cause cause, String reason) {
        return new Outcome.Failed(point, grid.describe(point), cause, reason);
    }

    Workspace workspace(Options options) {
        return new Workspace(options, parsed.changing());
    }

    Options options() {
        return parsed.options();
    }

    Study study() {
        return study;
    }

    Grid grid() {
        return grid;
    }

    ParsedRequest parsed() {
        return parsed;
    }

    Table reduce(Table table) {
        return reducer.map(chosen -> chosen.reduce(table)).orElse(table);
    }

    /** The error of an unreadable value quotes it, and so has other words at each point. */
    private boolean isAlike(Outcome.Failed one, Outcome.Failed other) {
        return one.reason().equals(other.reason())
                || Stream.of(one, other).noneMatch(failure -> parsed.isReadable(grid.point(failure.point())));
    }

    private boolean measuresAreDescribed() {
        return parsed.family().description().measures().stream()
                .map(Description.Item::name)
                .collect(Collectors.toSet())
                .containsAll(study.request().texts(Setting.MEASURE));
    }
}
