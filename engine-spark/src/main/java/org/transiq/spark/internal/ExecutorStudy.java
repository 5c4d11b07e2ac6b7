package org.transiq.spark.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.jspecify.annotations.Nullable;
import org.transiq.core.CancelledException;
import org.transiq.core.InputException;
import org.transiq.core.LimitException;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.study.Outcome;
import org.transiq.study.PointSolver;
import org.transiq.study.Study;
import org.transiq.study.StudyPlan;
import org.transiq.study.internal.request.Option;
import org.transiq.study.internal.request.OptionValue;

/** A study as an executor knows it. All its tasks share one plan and the state spaces. Thread-safe. */
public final class ExecutorStudy implements Serializable {
    private static final long serialVersionUID = 1L;

    /** A first point that has not failed by then is taken to be sound, so that the cluster need not wait for it. */
    private static final long PILOT_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final Study study;
    private final Map<Option, String> numerics = new EnumMap<>(Option.class);
    private final Map<Limits.Kind, Double> limits = new EnumMap<>(Limits.Kind.class);
    private final int threads;
    private final @Nullable SharedDirectory directory;
    private transient @Nullable StudyPlan plan;
    private transient @Nullable PointSolver solver;

    public ExecutorStudy(Study study, Options options, int coresPerTask, @Nullable SharedDirectory directory) {
        this.study = study;
        this.directory = directory;
        for (Option option : Option.values()) {
            option.binding().valueIn(options).ifPresent(value -> numerics.put(option, value));
        }
        Stream.of(Limits.Kind.values())
                .forEach(kind -> limits.put(kind, options.limits().get(kind)));
        threads = coresPerTask;
    }

    Optional<SharedDirectory> directory() {
        return Optional.ofNullable(directory);
    }

    public synchronized StudyPlan plan() {
        if (plan == null) {
            plan = study.plan(options().withCancellation(ExecutorStudy::isTaskKilled));
        }
        return plan;
    }

    synchronized PointSolver newSolver() {
        if (solver == null) {
            solver = plan().solver();
        }
        return solver.fork();
    }

    /** Tries the first point. Returns the notes that it gives, or else the exception that refuses the request. */
    public List<Serializable> pilot() {
        long began = System.nanoTime();
        List<Serializable> notes = new ArrayList<>();
        try {
            StudyPlan timed = study.plan(
                    options().withNotes(notes::add).withCancellation(() -> System.nanoTime() - began > PILOT_NANOS));
            // The driver has read the files too, and has given their notes.
            notes.clear();
            if (timed.solver().solve(0) instanceof Outcome.Failed failed) {
                timed.requireViable(failed);
            }
            return notes;
        } catch (CancelledException e) {
            return notes;
        } catch (InputException | LimitException e) {
            return List.of(e);
        }
    }

    private Options options() {
        Limits raised = Limits.defaults();
        for (Map.Entry<Limits.Kind, Double> limit : limits.entrySet()) {
            raised = raised.with(limit.getKey(), limit.getValue());
        }
        Options options = Options.defaults().withLimits(raised).withThreads(threads);
        return Option.applyAll(
                options,
                option ->
                        Stream.ofNullable(numerics.get(option)).map(text -> new OptionValue(option.javaName(), text)));
    }

    /** There is no task context on a solver's own threads. */
    private static boolean isTaskKilled() {
        TaskContext task = TaskContext.get();
        return task != null && task.isInterrupted();
    }
}
