package org.transiq.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.transiq.core.Table;
import org.transiq.formats.TableWriter;
import org.transiq.spark.internal.OutputFolder;
import org.transiq.spark.internal.PackedStudy;
import org.transiq.spark.internal.PartitionSummary;
import org.transiq.spark.internal.PointRecord;
import org.transiq.study.Outcome;
import org.transiq.study.StudyListener;
import org.transiq.study.StudyPlan;
import org.transiq.study.StudySummary;

/** A finished study whose rows lie on the executors, until it is closed or no longer referred to. Thread-safe. */
public final class SparkResult implements AutoCloseable {
    private final SparkSession spark;
    private final JavaRDD<PointRecord> points;
    private final Broadcast<PackedStudy> study;
    private final String[] columns;
    private final PartitionSummary totals;

    SparkResult(SparkSession spark, JavaRDD<PointRecord> points, Broadcast<PackedStudy> study) {
        this.spark = spark;
        this.points = points;
        this.study = study;
        // This first pass over the stored partitions is the one that computes them.
        String[] header = points.mapPartitions(SparkResult::firstColumns).collect().stream()
                .findFirst()
                .orElse(new String[0]);
        columns = header;
        totals = points.mapPartitions(finished -> List.of(new PartitionSummary(finished, conforming(study, header)))
                        .iterator())
                .reduce(PartitionSummary::add);
    }

    /** Returns the counts and the accuracy. The kernel in its statistics is the one that the executors ran. */
    public StudySummary summary() {
        return totals.summary();
    }

    /** Returns the rows, in the order of the points. A column holds doubles, or strings if any cell of it is text. */
    public Dataset<Row> dataset() {
        return typedRows(spark);
    }

    /** Returns the first failures, in the order of the points. */
    public List<Outcome.Failed> failures(int most) {
        if (summary().failed() == 0) {
            return List.of();
        }
        return outcomes()
                .filter(Outcome.Failed.class::isInstance)
                .map(failure -> new PointRecord(failure, false))
                .take(most)
                .stream()
                .map(failure -> (Outcome.Failed) failure.outcome())
                .toList();
    }

    /** Has the executors write a folder of CSV files, each with the header, whose names sort in the rows' order. */
    public void writeCsv(String folder) {
        StructType schema = new StructType();
        for (String column : columns) {
            schema = schema.add(TableWriter.inert(column), DataTypes.StringType);
        }
        JavaRDD<Row> rows = rows((table, row, column) ->
                table.isText(row, column) ? TableWriter.inert(table.text(row, column)) : table.text(row, column));
        write(caseSensitiveSession().createDataFrame(rows, schema), "csv", folder);
    }

    /** Has the executors write the {@link #dataset} as a folder of Parquet files. */
    public void writeParquet(String folder) {
        write(typedRows(caseSensitiveSession()), "parquet", folder);
    }

    /** Brings the points to the driver in order, one partition at a time. */
    public void forEach(StudyListener listener) {
        outcomes()
                .map(outcome -> new PointRecord(outcome, false))
                .toLocalIterator()
                .forEachRemaining(point -> {
                    Outcome outcome = point.outcome();
                    if (outcome instanceof Outcome.Solved solved) {
                        listener.rows(solved.rows());
                    } else if (outcome instanceof Outcome.Failed failed) {
                        listener.failed(failed);
                    }
                });
    }

    /** Frees the executors' storage. A dataset that is used afterwards computes its points again. */
    @Override
    public void close() {
        points.unpersist(false);
    }

    boolean hasUnanswered() {
        return totals.hasUnanswered();
    }

    private Dataset<Row> typedRows(SparkSession session) {
        PartitionSummary types = totals;
        StructType schema = new StructType();
        for (int column = 0; column < columns.length; column++) {
            schema = schema.add(columns[column], types.hasText(column) ? DataTypes.StringType : DataTypes.DoubleType);
        }
        return session.createDataFrame(
                rows((table, row, column) ->
                        types.hasText(column) ? table.text(row, column) : table.number(row, column)),
                schema);
    }

    private JavaRDD<Row> rows(Cells cells) {
        return outcomes()
                .filter(Outcome.Solved.class::isInstance)
                .map(outcome -> ((Outcome.Solved) outcome).rows())
                .flatMap(table -> IntStream.range(0, table.rowCount())
                        .mapToObj(row -> RowFactory.create(
                                IntStream.range(0, table.columns().size())
                                        .mapToObj(column -> cells.get(table, row, column))
                                        .toArray()))
                        .iterator());
    }

    private JavaRDD<Outcome> outcomes() {
        Broadcast<PackedStudy> shipped = study;
        String[] header = columns;
        return points.map(point -> conforming(shipped, header).apply(point.outcome()));
    }

    private void write(Dataset<Row> rows, String format, String folder) {
        OutputFolder output = new OutputFolder(folder, spark);
        if (columns.length > 0) {
            output.write(
                    totals.partitionsWithRows(),
                    draft -> rows.write()
                            .format(format)
                            .option("header", true)
                            .option("escape", "\"")
                            .option("ignoreLeadingWhiteSpace", false)
                            .option("ignoreTrailingWhiteSpace", false)
                            .save(draft));
        }
    }

    /** A parameter N may stand beside a measure n, which Spark would otherwise refuse to write. */
    private SparkSession caseSensitiveSession() {
        SparkSession session = spark.newSession();
        session.conf().set("spark.sql.caseSensitive", true);
        return session;
    }

    private static UnaryOperator<Outcome> conforming(Broadcast<PackedStudy> study, String[] columns)
            throws IOException, ClassNotFoundException {
        StudyPlan plan = study.value().unpack().plan();
        return outcome -> plan.conform(outcome, Arrays.asList(columns));
    }

    private static Iterator<String[]> firstColumns(Iterator<PointRecord> points) {
        while (points.hasNext()) {
            if (points.next().outcome() instanceof Outcome.Solved solved) {
                return Collections.singleton(solved.rows().columns().toArray(String[]::new))
                        .iterator();
            }
        }
        return Collections.emptyIterator();
    }

    private interface Cells extends Serializable {
        Object get(Table table, int row, int column);
    }
}
