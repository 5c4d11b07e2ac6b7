package org.transiq.spark.internal;

import java.io.IOException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.transiq.core.InputException;

/** Spark replaces a folder by deleting all in it, so only a folder of earlier output may be named. */
public final class OutputFolder {
    private OutputFolder() {}

    public static void requireReplaceable(String folder, SparkSession spark) {
        Path path = new Path(folder);
        try {
            FileSystem files = path.getFileSystem(spark.sparkContext().hadoopConfiguration());
            if (files.exists(path) && files.getFileStatus(path).isDirectory()) {
                for (FileStatus entry : files.listStatus(path)) {
                    String name = entry.getPath().getName();
                    if (!name.matches("\\.?(part-.*|_SUCCESS.*|_temporary)")) {
                        throw new InputException(
                                folder + " holds " + name + ", which writing there would delete; choose another name");
                    }
                }
            }
        } catch (IOException e) {
            throw new InputException("cannot write " + folder + ": " + e.getMessage(), e);
        }
    }
}
