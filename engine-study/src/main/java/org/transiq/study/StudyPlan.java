package org.transiq.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.transiq.study.internal.run.PreparedStudy;
import org.transiq.study.internal.run.SharedHeap;
import org.transiq.study.internal.run.StudyRun;
import org.transiq.study.internal.store.PointStore;
import org.transiq.study.internal.store.StudyDirectory;

/**
 * A {@link Study} whose files are read and whose names and ranges are checked. Immutable and thread-safe.
 *
 * <p>It runs on this machine's cores. Other schedulers, such as Spark's, hand its points to {@link #solver}s.
 */
public final class StudyPlan {
    private final PreparedStudy study;

    StudyPlan(PreparedStudy study) {
        this.study = study;
    }

    /** Returns the number of points. */
    public long size() {
        return study.grid().size();
    }

    /** Returns the varied names, in the order of their columns. */
    public List<String> variedNames() {
        return List.copyOf(study.grid().names());
    }

    /** Streams the rows of all points to a listener. A point that fails is reported there while the others go on. */
    public StudySummary run(StudyListener listener) {
        return new StudyRun(study, PointStore.NONE, listener).complete();
    }

    /**
     * Runs as {@link #run(StudyListener)} does, but keeps each finished point in a directory and computes only those
     * that are not there yet.
     *
     * @throws org.transiq.core.InputException if the directory holds another study, or another run is using it
     * @throws java.io.UncheckedIOException if the directory cannot be written; finished points are kept
     */
    public StudySummary run(Path directory, StudyListener listener) {
        try (StudyDirectory store = StudyDirectory.open(directory, this, study.options())) {
            return new StudyRun(study, store, listener).complete();
        }
    }

    /**
     * Returns the files that record this study in its directory, by their paths there and in the order to write them:
     * the copies of its inputs, and then {@code study.json}.
     */
    public Map<String, byte[]> files() {
        return study.manifest().files();
    }

    /** Returns a solver of single points. */
    public PointSolver solver() {
        return new PointSolver(new SharedHeap(study));
    }

    /**
     * Throws the reason of the first point's failure if that lies in the request and not in the point, as with an
     * unknown measure. It tells the two apart by whether points all over the grid fail with the same message.
     */
    public void requireViable(Outcome.Failed first) {
        study.requireViable(first);
    }

    /** Returns the outcome, or a failure if its rows do not fit under the study's header. */
    public Outcome conform(Outcome outcome, List<String> columns) {
        return study.conform(outcome, columns);
    }
}
