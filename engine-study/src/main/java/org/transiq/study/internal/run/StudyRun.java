package org.transiq.study.internal.run;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.transiq.core.InputException;
import org.transiq.core.LimitException;
import org.transiq.core.Options;
import org.transiq.sparse.family.Workspace;
import org.transiq.study.Outcome;
import org.transiq.study.StudyListener;
import org.transiq.study.StudySummary;
import org.transiq.study.internal.store.PointStore;

/** One run of a study on this machine: it sizes the pools of workers, and passes their outcomes to the listener. */
public final class StudyRun {
    private static final int MOST_NOTES = 20;

    private final PreparedStudy study;
    private final PointStore store;
    private final StudyListener listener;
    private final Options options;
    private final long size;
    private final long resumed;
    private final long began = System.nanoTime();
    private final AtomicLong computed = new AtomicLong();
    private final AtomicBoolean stopping = new AtomicBoolean();
    private final Set<String> notes = ConcurrentHashMap.newKeySet();
    private final Set<String> notesPassedOn = new HashSet<>();
    private final OutcomeTotals totals = new OutcomeTotals();
    private List<String> columns = List.of();
    private long next;
    private boolean refused;
    private boolean delivering;

    public StudyRun(PreparedStudy study, PointStore store, StudyListener listener) {
        this.study = study;
        this.store = store;
        this.listener = listener;
        options = study.options();
        size = study.grid().size();
        resumed = store.finished();
    }

    public StudySummary complete() {
        int workers = (int) Math.min(options.threads(), size);
        Workspace workspace = workspace(workers);
        int affordable = workers > 1 && resumed < size ? Math.min(workers, study.pointsThatFit(0, workspace)) : workers;
        int mostWorkers = affordable;
        try {
            while (next < size) {
                if (options.threads() / affordable != options.threads() / workers) {
                    workspace = workspace(affordable);
                }
                workers = affordable;
                affordable = runPool(workers, workspace);
            }
        } finally {
            if (refused) {
                store.abandon();
            }
        }
        return totals.summary(resumed - store.rejected(), mostWorkers);
    }

    /** Runs a pool until the points end or it proves too large, and returns the size that the next may have. */
    private int runPool(int workers, Workspace workspace) {
        try (PointWorkers pool = new PointWorkers(study, store, next, workers, stopping, computed)) {
            pool.start(workspace);
            while (!pool.isDone()) {
                List<Outcome> ready = pool.take();
                passOnNotes();
                ready.forEach(this::deliver);
                store.flush();
                reportProgress();
            }
            return pool.affordable();
        } catch (OutOfMemoryError e) {
            // The workers may have filled the heap, so try fewer, unless the listener was left in mid-call.
            if (workers == 1 || delivering) {
                throw e;
            }
            return workers / 2;
        }
    }

    private void deliver(Outcome outcome) {
        if (next == 0 && resumed == 0 && outcome instanceof Outcome.Failed failed) {
            requireViable(failed);
        }
        if (columns.isEmpty() && outcome instanceof Outcome.Solved solved) {
            columns = solved.rows().columns();
        }
        Outcome conforming = study.conform(outcome, columns);
        totals.add(conforming);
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
            study.requireViable(first);
        } catch (InputException | LimitException e) {
            refused = true;
            throw e;
        } catch (OutOfMemoryError expected) {
            // Another point got as far as filling the heap, so the request itself is valid.
        }
    }

    /** Cores that no point can use, for lack of points or of memory, go to the solvers. */
    private Workspace workspace(int workers) {
        return study.workspace(options.withThreads(options.threads() / workers)
                .withProgress(fraction -> {})
                .withNotes(note -> {
                    if (notes.size() < MOST_NOTES) {
                        notes.add(note);
                    }
                })
                .withCancellation(() -> {
                    options.checkCancelled();
                    return stopping.get();
                }));
    }

    private void passOnNotes() {
        notes.stream().filter(notesPassedOn::add).forEach(options::note);
    }

    private void reportProgress() {
        long fresh = computed.get();
        long done = Math.min(size, Math.max(next, resumed - store.rejected() + fresh));
        double secondsPerPoint = fresh == 0 ? Double.NaN : (System.nanoTime() - began) * 1e-9 / fresh;
        listener.progress(done, size, secondsPerPoint * (size - done));
        options.reportProgress((double) done / size);
    }
}
