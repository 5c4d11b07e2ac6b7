package org.transiq.spark.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.transiq.core.InputException;

/**
 * A folder that the executors write. It takes the place of earlier output only once it is whole, and of nothing else.
 */
public final class OutputFolder {
    private static final String UNSHARED = "; name a folder on a file system that all machines share";

    private final String name;
    private final JavaSparkContext context;
    private final FileSystem files;
    private final Path target;

    /** Throws {@link InputException} if anything but earlier output has this name. */
    public OutputFolder(String name, SparkSession spark) {
        this.name = name;
        context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        try {
            files = new Path(name).getFileSystem(context.hadoopConfiguration());
            target = files.makeQualified(new Path(name));
            requireReplaceable();
        } catch (IOException e) {
            throw new InputException("cannot write " + name + ": " + e.getMessage(), e);
        }
    }

    /** Tries whether the executors see what the driver writes, so that a study is not computed in vain. */
    public void requireShared() {
        inDraft(draft -> {
            files.mkdirs(draft);
            String probe = draft.toString();
            SerializableConfiguration hadoop = new SerializableConfiguration(context.hadoopConfiguration());
            int tasks = context.defaultParallelism();
            if (context.parallelize(Collections.nCopies(tasks, probe), tasks)
                    .map(path -> exists(new Path(path), hadoop.value()))
                    .collect()
                    .contains(false)) {
                throw new InputException("an executor cannot see " + name + UNSHARED);
            }
        });
    }

    /** Has a writer fill a folder with at least so many parts, and gives that the name. */
    public void write(long parts, Consumer<String> writer) {
        inDraft(draft -> {
            writer.accept(draft.toString());
            long found = Stream.of(files.listStatus(draft))
                    .filter(file -> file.getPath().getName().startsWith("part-"))
                    .count();
            if (found < parts) {
                throw new InputException(
                        "only " + found + " of the " + parts + " parts of " + name + " reached the driver" + UNSHARED);
            }
            requireReplaceable();
            files.delete(target, true);
            if (!files.rename(draft, target)) {
                throw new IOException("it cannot be renamed");
            }
        });
    }

    private interface DraftWork {
        void perform(Path draft) throws IOException;
    }

    private void inDraft(DraftWork work) {
        Path draft = new Path(target.getParent(), ".transiq-" + UUID.randomUUID() + ".tmp");
        try {
            try {
                work.perform(draft);
            } finally {
                files.delete(draft, true);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + name + ": " + e.getMessage(), e);
        }
    }

    private static boolean exists(Path path, Configuration hadoop) throws IOException {
        return path.getFileSystem(hadoop).exists(path);
    }

    private void requireReplaceable() throws IOException {
        if (!files.exists(target)) {
            return;
        }
        if (!files.getFileStatus(target).isDirectory()) {
            throw new InputException(
                    name + " is a file, which the folder that Spark writes would delete; choose another name");
        }
        for (FileStatus entry : files.listStatus(target)) {
            String held = entry.getPath().getName();
            if (!held.matches("\\.?(part-.*|_SUCCESS.*|_temporary)")) {
                throw new InputException(
                        name + " holds " + held + ", which writing there would delete; choose another name");
            }
        }
    }
}
