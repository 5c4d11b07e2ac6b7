package org.transiq.study;

import org.transiq.core.internal.ExclusiveUse;
import org.transiq.sparse.family.Workspace;
import org.transiq.study.internal.run.PreparedStudy;

/**
 * Solves points of a study one after another, reusing state spaces and vectors. Not thread-safe: a second thread that
 * calls {@link #solve} meanwhile gets an {@link IllegalStateException}.
 */
public final class PointSolver {
    private final ExclusiveUse use = new ExclusiveUse("PointSolver");
    private final PreparedStudy study;
    private final Workspace workspace;

    PointSolver(PreparedStudy study, Workspace workspace) {
        this.study = study;
        this.workspace = workspace;
    }

    /** Returns a solver for another thread, which shares this one's state spaces. Any thread may call this. */
    public PointSolver fork() {
        return new PointSolver(study, workspace.fork());
    }

    /** Returns the rows of a point, numbered from 0, or why it has none. Cancellation and lack of memory throw. */
    public Outcome solve(long point) {
        return use.call(() -> study.solve(point, workspace));
    }
}
