package org.transiq.study;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.transiq.core.InputException;
import org.transiq.core.LimitException;
import org.transiq.core.Options;
import org.transiq.core.Table;
import org.transiq.sparse.family.Workspace;

/** One run of a study on this machine: it sizes the crews, and passes their outcomes to the listener. */
final class StudyRun {
    static final long HEAP_BYTES = Runtime.getRuntime().maxMemory();

    private static final int MOST_NOTES = 20;

    private final StudyPlan plan;
    private final PointStore store;
    private final StudyListener listener;
    private final Options options;
    private final long resumed;
    private final boolean isFresh;
    private final long began = System.nanoTime();
    private final AtomicLong computed = new AtomicLong();
    private final AtomicBoolean dismissed = new AtomicBoolean();
    private final Set<String> notes = ConcurrentHashMap.newKeySet();
    private final Set<String> notesPassedOn = new HashSet<>();
    private final Tally tally = new Tally();
    private List<String> columns = List.of();
    private long next;
    private boolean refused;
    private boolean delivering;

    StudyRun(StudyPlan plan, PointStore store, StudyListener listener) {
        this.plan = plan;
        this.store = store;
        this.listener = listener;
        options = plan.options();
        resumed = store.finished();
        isFresh = resumed == 0;
    }

    StudySummary complete() {
        int workers = (int) Math.min(options.threads(), plan.size());
        Workspace workspace = workspace(workers);
        int affordable = workers > 1 && resumed < plan.size() ? Math.min(workers, estimateFit(workspace)) : workers;
        int mostWorkers = affordable;
        try {
            while (next < plan.size()) {
                if (options.threads() / affordable != options.threads() / workers) {
                    workspace = workspace(affordable);
                }
                workers = affordable;
                affordable = runCrew(workers, workspace);
            }
        } finally {
            if (refused) {
                store.abandon();
            }
        }
        return tally.summary(resumed - store.rejected(), mostWorkers);
    }

    /** Runs a crew until the points end or it proves too large, and returns the size that the next may have. */
    private int runCrew(int workers, Workspace workspace) {
        try (Crew crew = new Crew(plan, store, next, workers, dismissed, computed)) {
            crew.start(workspace);
            while (!crew.isDone()) {
                List<Outcome> ready = crew.take();
                passOnNotes();
                ready.forEach(this::deliver);
                store.flush();
                reportProgress();
            }
            return crew.affordable();
        } catch (OutOfMemoryError e) {
            // The workers may fill the heap under this thread. Only a listener cut short cannot be served again.
            if (workers == 1 || delivering) {
                throw e;
            }
            return workers / 2;
        }
    }

    private void deliver(Outcome outcome) {
        if (next == 0 && isFresh && outcome instanceof Outcome.Failed failed) {
            requireViable(failed);
        }
        if (columns.isEmpty() && outcome instanceof Outcome.Solved solved) {
            columns = solved.rows().columns();
        }
        Outcome conforming = plan.conform(outcome, columns);
        tally.add(conforming);
        next++;
        delivering = true;
        if (conforming instanceof Outcome.Solved solved) {
            listener.rows(solved.rows());
        } else if (conforming instanceof Outcome.Failed failed) {
            listener.failed(failed);
        }
        delivering = false;
    }

    private void requireViable(Outcome.Failed first) {
        try {
            plan.requireViable(first);
        } catch (InputException | LimitException e) {
            refused = true;
            throw e;
        } catch (OutOfMemoryError expected) {
            // A point that got so far is no victim of a fault in the request.
        }
    }

    /** Cores that no point can use, for lack of points or of memory, go to the solvers. */
    private Workspace workspace(int workers) {
        return plan.workspace(options.withThreads(options.threads() / workers)
                .withProgress(fraction -> {})
                .withNotes(note -> {
                    if (notes.size() < MOST_NOTES) {
                        notes.add(note);
                    }
                })
                .withCancellation(() -> {
                    options.checkCancelled();
                    return dismissed.get();
                }));
    }

    /** Sizes the first point, whose state space then stays in the workspace. A simulation builds none. */
    private int estimateFit(Workspace workspace) {
        if (plan.study().request().analysis() == Analysis.SIMULATE) {
            return Integer.MAX_VALUE;
        }
        try {
            Table size = plan.parsed().scenario(plan.grid().point(0), workspace).info();
            return MemoryBudget.pointsThatFit(size, HEAP_BYTES);
        } catch (RuntimeException | OutOfMemoryError e) {
            // The point will meet the same trouble when it is solved, and be recorded with it.
            options.checkCancelled();
            return Integer.MAX_VALUE;
        }
    }

    private void passOnNotes() {
        notes.stream().filter(notesPassedOn::add).forEach(options::note);
    }

    private void reportProgress() {
        long fresh = computed.get();
        long done = Math.min(plan.size(), Math.max(next, resumed - store.rejected() + fresh));
        double secondsPerPoint = fresh == 0 ? Double.NaN : (System.nanoTime() - began) * 1e-9 / fresh;
        listener.progress(done, plan.size(), secondsPerPoint * (plan.size() - done));
        options.reportProgress((double) done / plan.size());
    }
}
