package org.transiq.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.Schedule;
import org.transiq.formats.InputFile;
import org.transiq.formats.ModelFiles;
import org.transiq.models.Catalogue;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Model;
import org.transiq.sparse.ModelBuilder;
import org.transiq.sparse.Variable;

/**
 * A chain to step.
 *
 * @param name what to call it
 * @param chain the chain, with constant rates
 * @param wave a sinusoid for one of its named rates, whose value at time 0 is the constant one; empty if it has none
 * @param source the same model in the PRISM language, if PRISM is to run it
 */
record Workload(String name, Chain chain, Map<String, Schedule> wave, Optional<PrismPeer.Source> source) {
    static final List<String> STANDARD =
            List.of("store-421", "store-1e6", "store-1e7", "fg-bg", "tandem", "birth-death", "random");

    /** PRISM explores symbolically, which takes it very long on larger stores and on long birth-death chains. */
    private static final int LARGEST_FOR_PRISM = 2_000_000;

    static Workload named(String name) {
        return switch (name) {
            case "store-421" -> store(name, 20, 0);
            case "store-1e6" -> store(name, 1000, 0);
            case "store-1e7" -> store(name, 3162, 0);
            case "fg-bg" -> store(name, 400, 1000);
            case "tandem" -> new Workload(name, tandem(31), Map.of(), bundled("tandem.sm", "c=31"));
            case "birth-death" -> new Workload(name, birthDeath(1_000_000), Map.of(), Optional.empty());
            case "random" -> new Workload(name, random(1_000_000, 4), Map.of(), Optional.empty());
            default -> file(name);
        };
    }

    static Parameters storeRates() {
        return Parameters.parse("lambda1=6", "lambda2=0.2", "mu1=1", "mu2=1.1");
    }

    static Chain commonStore(int capacity) {
        return Catalogue.get("common-store")
                .scenario(storeRates().with("capacity", capacity))
                .chain();
    }

    /** Returns a step for which RK4 keeps probabilities non-negative, under the sinusoid too. */
    double step() {
        return 1 / chain.withSchedules(wave).largestExitRate();
    }

    private static Workload store(String name, int foreground, int background) {
        Chain chain = background == 0
                ? commonStore(foreground)
                : Catalogue.get("fg-bg")
                        .scenario(storeRates().with("foreground", foreground).with("background", background))
                        .chain();
        return new Workload(
                name,
                chain,
                Map.of("lambda1", Schedule.sine(6, 3, 20)),
                chain.size() < LARGEST_FOR_PRISM
                        ? bundled("store.sm", "F0=" + foreground + ",G0=" + background)
                        : Optional.empty());
    }

    private static Chain tandem(int capacity) {
        ModelBuilder line = Model.continuous();
        List<Variable> queues = IntStream.range(0, 4)
                .mapToObj(i -> line.variable("q" + i, 0, capacity))
                .toList();
        line.transition("arrive").when(s -> s.get(0) < capacity).at(1).add(queues.get(0), 1);
        for (int i = 0; i < 3; i++) {
            Variable from = queues.get(i);
            Variable to = queues.get(i + 1);
            line.transition("pass")
                    .when(s -> s.get(from) > 0 && s.get(to) < capacity)
                    .at(1.1 + 0.1 * i)
                    .add(from, -1)
                    .add(to, 1);
        }
        line.transition("leave").when(s -> s.get(3) > 0).at(1.4).add(queues.get(3), -1);
        return line.build().explore();
    }

    private static Chain birthDeath(int size) {
        ModelBuilder chain = Model.continuous();
        Variable x = chain.variable("x", 0, size - 1);
        chain.transition("birth")
                .when(s -> s.get(x) < size - 1)
                .at(s -> 2 - (double) s.get(x) / size)
                .add(x, 1);
        chain.transition("death")
                .when(s -> s.get(x) > 0)
                .at(s -> 0.1 + 0.7 * s.get(x) / size)
                .add(x, -1);
        return chain.build().explore();
    }

    private static Chain random(int size, int perRow) {
        SplittableRandom random = new SplittableRandom(1);
        int entries = size * perRow;
        return Chain.fromTriplets(
                size,
                random.ints(entries, 0, size).toArray(),
                random.ints(entries, 0, size).toArray(),
                random.doubles(entries).toArray());
    }

    private static Workload file(String argument) {
        String[] parts = argument.split(":", 2);
        Path path = Path.of(parts[0]);
        if (!ModelFiles.isModelFile(parts[0])) {
            throw InputException.unknown("suite, workload or model file", argument, STANDARD);
        }
        String constants = parts.length > 1 ? parts[1] : "";
        List<InputFile> files = ModelFiles.read(path, Limits.defaults());
        Parameters parameters = constants.isEmpty() ? Parameters.none() : Parameters.parse(constants.split(",", -1));
        Chain chain =
                ModelFiles.parse(files, Options.defaults()).scenario(parameters).chain();
        return new Workload(
                (path.getFileName() + " " + constants).strip(),
                chain,
                Map.of(),
                Optional.of(new PrismPeer.Source(path, constants)));
    }

    private static Optional<PrismPeer.Source> bundled(String file, String constants) {
        return Optional.of(new PrismPeer.Source(Processes.extract(file), constants));
    }
}
