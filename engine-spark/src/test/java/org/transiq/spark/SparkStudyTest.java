package org.transiq.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.transiq.cli.internal.arguments.Arguments;
import org.transiq.core.Table;
import org.transiq.formats.TableWriter;
import org.transiq.spark.internal.OutputFolder;
import org.transiq.study.Study;

class SparkStudyTest {
    private static final int NEWEST_JDK_FOR_SPARK = 25;
    private static final String QUEUE = "run two-level -p capacity=5 -p high=4 -p low=1 --until 4 --every 2 ";

    private static SparkSession spark;

    @TempDir
    Path directory;

    @Test
    void earlierOutputStaysUnlessAllPartsReachTheDriver() throws IOException {
        Path folder = Files.createDirectory(directory.resolve("rows.csv"));
        Path earlier = Files.writeString(folder.resolve("part-0"), "earlier");
        OutputFolder output = new OutputFolder(folder.toString(), spark);

        assertThatThrownBy(() -> output.write(
                        2, draft -> spark.range(1).coalesce(1).write().csv(draft)))
                .hasMessageContaining("only 1 of the 2 parts");
        assertThat(earlier).hasContent("earlier");
        assertThat(list(directory, "")).containsExactly(folder);
    }

    @Test
    void tasksAreCountedForTheCoresThatWereAskedFor() {
        SparkConf asked =
                new SparkConf(false).set("spark.executor.instances", "50").set("spark.executor.cores", "4");
        assertThat(SparkStudy.cores(asked, 2)).isEqualTo(200);
        assertThat(SparkStudy.cores(new SparkConf(false), 64)).isEqualTo(64);
    }

    @Test
    void failedPointsAreNoFailureInClusterMode() {
        spark.sparkContext().conf().set("spark.submit.deployMode", "cluster");
        try {
            Ended ended = submit("steady two-level --vary mu=-1,1");
            assertThat(ended.exitCode()).isZero();
            assertThat(ended.err()).contains("1 failed");
        } finally {
            spark.sparkContext().conf().set("spark.submit.deployMode", "client");
        }
    }

    private record Ended(int exitCode, String out, String err) {}

    @BeforeAll
    static void startSpark() {
        assumeTrue(Runtime.version().feature() <= NEWEST_JDK_FOR_SPARK, "Spark does not support this JDK");
        spark = SparkSession.builder()
                .master("local[2]")
                .config("spark.ui.enabled", false)
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.task.cpus", "0.5")
                .config("spark.default.parallelism", 1)
                .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .getOrCreate();
    }

    @AfterAll
    static void stopSpark() {
        if (spark != null) {
            spark.stop();
        }
    }

    @Test
    void theDatasetHasTheLocalRowsInOrder() {
        Study study = study(QUEUE + "--vary mu=0.5:0.5:5 --vary lambda=1,sine(1,1,3) --reduce max");
        Table local = study.solve();
        Dataset<Row> dataset = new SparkStudy(spark).dataset(study);
        List<Row> rows = dataset.collectAsList();

        assertThat(dataset.columns()).containsExactlyElementsOf(local.columns());
        assertThat(rows.stream().mapToDouble(row -> row.getDouble(2)).toArray())
                .containsExactly(local.column("occupancy"));
        assertThat(rows.stream().map(row -> row.getString(1))).startsWith("1", "sine(1,1,3)");
    }

    @Test
    void csvFilesHoldTheLocalBytes() throws IOException {
        Path schedule = Files.writeString(directory.resolve("day.csv"), "time,mu\n0,1\n1,3\n");
        String command = QUEUE + "--schedule " + schedule + " --vary lambda=0.25:0.25:3,pulse(1,2,1,3)";
        Ended ended = submit(command + " --stats --out " + directory.resolve("rows.csv"));

        List<String> expected = localCsv(command).lines().toList();
        List<String> lines = new ArrayList<>(expected.subList(0, 1));
        for (Path part : list(directory.resolve("rows.csv"), "part-")) {
            List<String> written = Files.readAllLines(part);
            assertThat(written).startsWith(expected.get(0));
            lines.addAll(written.subList(1, written.size()));
        }
        assertThat(lines).isEqualTo(expected);
        assertThat(ended.exitCode()).isZero();
        assertThat(ended.err().strip())
                .contains("the executors' kernel: "
                        + study(command).solve().statistics().kernel())
                .endsWith("\"error_kind\":\"bound\"}");
    }

    @Test
    void parquetLeavesOutFailedPoints() {
        Path folder = directory.resolve("rows.parquet");
        Ended ended = submit("steady two-level --vary mu=-1,1,2 --out " + folder);

        assertThat(ended.exitCode()).isEqualTo(3);
        assertThat(ended.err()).contains("point 1 (mu=-1) failed", "their values at time 0");
        assertThat(spark.read().parquet(folder.toString()).collectAsList().stream()
                        .map(row -> row.getDouble(0)))
                .containsExactlyInAnyOrder(1.0, 2.0);
    }

    @Test
    void resumingComputesOnlyWhatIsMissingOrTorn() throws IOException {
        String command = QUEUE + "--vary lambda=1:1:24";
        String kept = " --study " + directory;
        assertThat(submit(command + " --measure typo" + kept))
                .satisfies(ended -> assertThat(ended.err()).contains("unknown measure"))
                .extracting(Ended::exitCode)
                .isEqualTo(2);
        assertThat(submit(command + kept).err()).contains("24 points, 0 resumed");

        List<Path> chunks = list(directory.resolve("points"), "");
        Files.delete(chunks.get(1));
        byte[] whole = Files.readAllBytes(chunks.get(4));
        Files.write(chunks.get(4), Arrays.copyOf(whole, whole.length - 5));
        Ended resumed = submit(command + kept);

        assertThat(resumed.err()).contains("24 points, 20 resumed");
        assertThat(resumed.out()).isEqualTo(localCsv(command));
        assertThat(submit(command + " --reduce max" + kept).err()).contains("a different study");
    }

    @Test
    void refusesOutputsThatWouldDoHarmOrCannotBeMade() throws IOException {
        Path folder = Files.createDirectory(directory.resolve("mine.csv"));
        Path precious = Files.writeString(folder.resolve("notes.txt"), "keep");

        assertThat(submit(QUEUE + "--out " + folder).err()).contains("notes.txt");
        assertThat(precious).exists();
        Path points = Files.writeString(directory.resolve("p.csv"), "mu\n1\n");
        assertThat(submit(QUEUE + "--points " + points + " --out " + points).exitCode())
                .isEqualTo(2);
        assertThat(points).hasContent("mu\n1\n");
        assertThat(submit(QUEUE + "--out rows.json").exitCode()).isEqualTo(2);
        assertThat(submit(QUEUE + "--plot rows.png").exitCode()).isEqualTo(2);
        assertThat(submit(QUEUE + "--vary lambda=3:1:1").err()).contains("backwards");
    }

    @Test
    void aUriKeepsItsSlashes() {
        String uri = directory.toUri().toString();

        assertThat(SparkMain.asTyped(Path.of(uri), new String[] {"run", "--study=" + uri}))
                .isEqualTo(uri);
    }

    private static Ended submit(String command) {
        StringWriter out = new StringWriter();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int exitCode = new SparkMain(out, new PrintStream(err, true, StandardCharsets.UTF_8))
                .run(command.split(" "), () -> spark, session -> {});
        return new Ended(exitCode, out.toString(), err.toString(StandardCharsets.UTF_8));
    }

    private static Study study(String command) {
        return Arguments.parse(command.split(" ")).study();
    }

    private static String localCsv(String command) throws IOException {
        StringWriter csv = new StringWriter();
        TableWriter.write(study(command).solve(), TableWriter.Format.CSV, csv);
        return csv.toString();
    }

    private static List<Path> list(Path folder, String prefix) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().startsWith(prefix))
                    .sorted()
                    .toList();
        }
    }
}
