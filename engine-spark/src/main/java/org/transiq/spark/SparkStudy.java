package org.transiq.spark;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import org.transiq.core.Options;
import org.transiq.core.TransiqException;
import org.transiq.spark.internal.ExecutorStudy;
import org.transiq.spark.internal.PackedStudy;
import org.transiq.spark.internal.PointRecord;
import org.transiq.spark.internal.SharedDirectory;
import org.transiq.spark.internal.TaskPoints;
import org.transiq.study.Study;
import org.transiq.study.StudyPlan;

/**
 * Runs studies on a cluster, with the rows that one machine would give. Thread-safe.
 *
 * <pre>{@code
 * Dataset<Row> rows = new SparkStudy(spark).run(study).dataset();
 * }</pre>
 *
 * <p>A study holds its files' contents, so the executors need no access to them. Each method computes all points
 * before it returns, and leaves their rows on the executors.
 */
public final class SparkStudy {
    /** Enough tasks to even out the load, yet few enough for each to be worth scheduling. */
    private static final int TASKS_PER_CORE = 8;

    private static final int MOST_POINTS_PER_TASK = 20_000;
    private static final int MOST_TASKS = 10_000;

    private final SparkSession spark;
    private final JavaSparkContext context;
    private final Options options;

    /** Creates a runner with the default options. */
    public SparkStudy(SparkSession spark) {
        this(spark, Options.defaults());
    }

    /** Creates a runner. The executors get the method, tolerance, step and limits; a task has its own threads. */
    public SparkStudy(SparkSession spark, Options options) {
        this.spark = spark;
        this.options = options;
        context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    }

    /** Returns the rows of a study as a {@link Dataset}; see {@link SparkResult#dataset}. */
    public Dataset<Row> dataset(Study study) {
        return run(study).dataset();
    }

    /** Computes all points. One that fails is recorded while the others go on. */
    public SparkResult run(Study study) {
        StudyPlan plan = study.plan(options);
        Broadcast<PackedStudy> packed = ship(study, null);
        pilot(packed);
        return compute(plan, packed);
    }

    /**
     * Computes the points that a directory does not hold yet, and keeps them there.
     *
     * @param directory a path or URI that the driver and all executors can reach
     */
    public SparkResult run(Study study, String directory) {
        StudyPlan plan = study.plan(options);
        try {
            SharedDirectory shared = new SharedDirectory(directory, context.hadoopConfiguration());
            return shared.whileLocked(() -> {
                boolean resumed = shared.holds(plan, options);
                Broadcast<PackedStudy> packed = ship(study, shared);
                if (resumed) {
                    // As with the pilot, a first task waits for executors; until then the cluster seems to have none.
                    context.parallelize(List.of(0), 1).count();
                } else {
                    pilot(packed);
                    shared.begin(plan);
                }
                return compute(plan, packed);
            });
        } catch (IOException e) {
            throw new UncheckedIOException("cannot keep the study in " + directory + ": " + e.getMessage(), e);
        }
    }

    private Broadcast<PackedStudy> ship(Study study, @Nullable SharedDirectory directory) {
        int cores = (int) Math.max(1, context.getConf().getDouble("spark.task.cpus", 1));
        return context.broadcast(new PackedStudy(new ExecutorStudy(study, options, cores, directory)));
    }

    /** Tries the first point on one executor, to refuse an invalid request before all the others start. */
    private void pilot(Broadcast<PackedStudy> packed) {
        List<Serializable> findings = context.parallelize(List.of(0), 1)
                .flatMap(ignored -> packed.value().unpack().pilot().iterator())
                .collect();
        for (Serializable finding : new LinkedHashSet<>(findings)) {
            if (finding instanceof TransiqException refusal) {
                throw refusal;
            }
            options.note(finding.toString());
        }
    }

    /** Returns the cores that have joined, or those that were asked for if more are still to come. */
    static long cores(SparkConf conf, int joined) {
        long executors = Math.max(
                conf.getLong("spark.executor.instances", 0),
                Math.min(MOST_TASKS, conf.getLong("spark.dynamicAllocation.maxExecutors", 0)));
        long requested =
                Math.max(executors * conf.getLong("spark.executor.cores", 1), conf.getLong("spark.cores.max", 0));
        return conf.contains("spark.default.parallelism") ? joined : Math.max(joined, requested);
    }

    private SparkResult compute(StudyPlan plan, Broadcast<PackedStudy> packed) {
        long size = plan.size();
        long wanted = Math.max(
                TASKS_PER_CORE * cores(context.getConf(), context.defaultParallelism()), size / MOST_POINTS_PER_TASK);
        int tasks = (int) Math.min(size, Math.min(wanted, MOST_TASKS));
        JavaRDD<PointRecord> points = context.parallelize(
                        IntStream.range(0, tasks).boxed().toList(), tasks)
                .flatMap(
                        task -> new TaskPoints(packed.value().unpack(), size * task / tasks, size * (task + 1) / tasks))
                .persist(StorageLevel.DISK_ONLY());
        return new SparkResult(spark, points, packed);
    }
}
