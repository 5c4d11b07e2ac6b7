package org.transiq.study;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.Table;
import org.transiq.formats.InputFile;
import org.transiq.study.internal.grid.Variation;
import org.transiq.study.internal.run.PreparedStudy;
import org.transiq.study.internal.run.RowCollector;

/**
 * A {@link Request} repeated over points of parameter values. Immutable and thread-safe.
 *
 * <pre>{@code
 * Table peaks = Study.of(request).vary("end=40:40:200").withReduction(Reduction.MAX).solve();
 * }</pre>
 *
 * <p>A varied name is a parameter of the model, or stands for a value inside the request's parameters or start state.
 * The points are the product of the points file's rows and all ranges, the last varying fastest. Their rows come in
 * that order, with the varied names as leading columns, and do not depend on the number of threads.
 */
public final class Study implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Request request;
    private final List<String> ranges;
    private final @Nullable InputFile points;
    private final @Nullable Reduction reduction;

    private Study(Request request, List<String> ranges, @Nullable InputFile points, @Nullable Reduction reduction) {
        this.request = request;
        this.ranges = ranges;
        this.points = points;
        this.reduction = reduction;
    }

    /** Returns the study of one point, at which nothing is varied yet. */
    public static Study of(Request request) {
        return new Study(request, List.of(), null, null);
    }

    /** Adds a range, {@code NAME=FIRST:STEP:LAST} or {@code NAME=X,Y,...}. A list may hold schedules and ranges. */
    public Study vary(String range) {
        return new Study(
                request, Stream.concat(ranges.stream(), Stream.of(range)).toList(), points, reduction);
    }

    /** Adds a name that takes these values. */
    public Study vary(String name, double... values) {
        return vary(DoubleStream.of(values).mapToObj(Numbers::format).collect(Collectors.joining(",", name + "=", "")));
    }

    /** Sets a CSV file whose header names what is varied and whose rows are points. */
    public Study withPoints(InputFile file) {
        return new Study(request, ranges, file, reduction);
    }

    /** Reduces each point's rows over time to one. */
    public Study withReduction(Reduction chosen) {
        return new Study(request, ranges, points, chosen);
    }

    /** Returns the analysis that is repeated. */
    public Request request() {
        return request;
    }

    /** Returns all rows under the default options; see {@link #solve(Options)}. */
    public Table solve() {
        return solve(Options.defaults());
    }

    /** Returns all rows as one table. A point that fails ends the study with its exception. */
    public Table solve(Options options) {
        RowCollector collector = new RowCollector(options.limits());
        return collector.table(run(options, collector));
    }

    /** Streams the rows of all points to a listener. A point that fails is reported there while the others go on. */
    public StudySummary run(Options options, StudyListener listener) {
        return plan(options).run(listener);
    }

    /** Runs as {@link #run(Options, StudyListener)} does, and keeps each point in a directory to resume from. */
    public StudySummary run(Path directory, Options options, StudyListener listener) {
        return plan(options).run(directory, listener);
    }

    /** Reads the files and checks the names and ranges, without solving anything. */
    public StudyPlan plan(Options options) {
        Variation variation = new Variation(ranges, Optional.ofNullable(points), Optional.ofNullable(reduction));
        return new StudyPlan(new PreparedStudy(request.settings(), variation, options));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Study study
                && request.equals(study.request)
                && ranges.equals(study.ranges)
                && Objects.equals(points, study.points)
                && reduction == study.reduction;
    }

    @Override
    public int hashCode() {
        return Objects.hash(request, ranges);
    }

    @Override
    public String toString() {
        return request + " over " + ranges + (points == null ? "" : " and " + points.name());
    }
}
