package org.transiq.formats;

import static org.transiq.formats.internal.sheet.DistributionReader.PREFIX;
import static org.transiq.formats.internal.sheet.DistributionReader.PROBABILITY;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.formats.internal.file.NumpyArray;
import org.transiq.formats.internal.file.TextFile;
import org.transiq.formats.internal.sheet.DistributionReader;
import org.transiq.formats.internal.table.CsvLayout;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Distribution;
import org.transiq.sparse.Start;
import org.transiq.sparse.State;
import org.transiq.sparse.Variable;

/**
 * A distribution as CSV: a row for each state, with its variables and then its {@code probability}. Thread-safe.
 *
 * <p>This is version 1 of the format, which any CSV reader takes. A file may declare its version in a first line
 * {@code # transiq distribution 1}; any later version must, and is refused here.
 */
public final class DistributionFile {
    private DistributionFile() {}

    /** Writes a file, whole or not at all. */
    public static void write(Distribution distribution, Path file) throws IOException {
        AtomicFile.write(file, out -> write(distribution, out));
    }

    /** Writes every state in the chain's order, one at a time. */
    public static void write(Distribution distribution, Writer out) throws IOException {
        Chain chain = distribution.chain();
        List<Variable> variables = chain.model().variables();
        Stream<String> names =
                variables.stream().map(Variable::name).map(name -> name.equals(PROBABILITY) ? PREFIX + name : name);
        new CsvLayout(out).header(Stream.concat(names, Stream.of(PROBABILITY)).toList());
        StringBuilder line = new StringBuilder();
        for (int index = 0; index < chain.size(); index++) {
            State state = chain.state(index);
            for (Variable variable : variables) {
                line.append(state.get(variable)).append(',');
            }
            out.append(
                    line.append(Numbers.format(distribution.probability(index))).append('\n'));
            line.setLength(0);
        }
        out.flush();
    }

    /** Reads a start with the default options. */
    public static Start read(InputFile file) {
        return read(file, Options.defaults());
    }

    /**
     * Reads a start for any model with the same variables. States that are left out have probability 0. A NumPy {@code
     * .npy} file holds a vector, with a probability for each state by its number.
     */
    public static Start read(InputFile file, Options options) {
        TextFile read = TextFile.of(file, options.limits());
        if (!TextFile.extension(file.name()).equals("npy")) {
            return new DistributionReader(read, options).read();
        }
        NumpyArray vector = new NumpyArray(read);
        if (DoubleStream.of(vector.shape()).filter(size -> size > 1).count() > 1) {
            throw read.error("a start must be a vector, with a probability for each state");
        }
        return Start.of(
                IntStream.range(0, vector.size()).mapToDouble(vector::get).toArray());
    }
}
