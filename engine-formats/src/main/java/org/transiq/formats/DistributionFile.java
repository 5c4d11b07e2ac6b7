package org.transiq.formats;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.collections.IntArrayList;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.formats.SheetRows.Row;
import org.transiq.formats.internal.file.Quotes;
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
    private static final String PROBABILITY = "probability";
    private static final String PREFIX = "var.";
    private static final Pattern VERSION = Pattern.compile("# ?transiq distribution (\\S+)");
    private static final double MASS_TOLERANCE = 1e-6;

    private final SheetNumbers numbers;
    private final List<String> variables = new ArrayList<>();
    private final List<Integer> columns = new ArrayList<>();
    private final int probabilityColumn;
    private final IntArrayList values = new IntArrayList();
    private final DoubleStream.Builder probabilities = DoubleStream.builder();

    private DistributionFile(InputFile file, Sheet sheet) {
        numbers = new SheetNumbers(SheetOptions.defaults(), sheet.separator());
        List<String> header = sheet.header().cells();
        probabilityColumn = IntStream.range(0, header.size())
                .filter(sheet::isKnown)
                .max()
                .orElseThrow(() -> file.error(
                        sheet.header().line(),
                        "there is no column " + PROBABILITY + "; write the file with --save-distribution"));
        for (int column = 0; column < header.size(); column++) {
            String name = header.get(column);
            if (column != probabilityColumn && !name.isEmpty() && sheet.hasValues(column)) {
                variables.add(name.equals(PREFIX + PROBABILITY) ? PROBABILITY : Quotes.printable(name));
                columns.add(column);
            }
        }
    }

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

    /** Reads a start for any model with the same variables. States that are left out have probability 0. */
    public static Start read(InputFile file, Options options) {
        requireVersion(file);
        Sheet sheet = Sheet.find(file, List.of(PROBABILITY));
        return new DistributionFile(file, sheet).read(file, sheet, options);
    }

    private Start read(InputFile file, Sheet sheet, Options options) {
        List<Integer> used = new ArrayList<>(columns);
        used.add(probabilityColumn);
        long rows = sheet.survey(used, numbers, options);
        Limits.requireMemory(file.content().length + (double) rows * (56 + 12 * columns.size()), file.name());
        sheet.forEachRow(used, options, skipped -> {}, this::add);
        double[] weights = probabilities.build().toArray();
        double total = DoubleStream.of(weights).sum();
        if (!(Math.abs(total - 1) <= MASS_TOLERANCE)) {
            throw file.error("the probabilities sum to " + Numbers.format(total) + ", not 1; is the file complete?");
        }
        List<int[]> states = new AbstractList<>() {
            @Override
            public int[] get(int row) {
                int[] state = new int[columns.size()];
                Arrays.setAll(state, i -> values.getInt(row * state.length + i));
                return state;
            }

            @Override
            public int size() {
                return weights.length;
            }
        };
        return Start.of(variables, states, weights);
    }

    private void add(Row row) {
        String cell = row.cell(probabilityColumn);
        double probability = numbers.parse(cell).orElse(Double.NaN);
        if (!(probability >= -MASS_TOLERANCE && probability <= 1 + MASS_TOLERANCE)) {
            throw new InputException("a probability must be a number from 0 to 1, not " + Quotes.of(cell));
        }
        if (probability != 0) {
            probabilities.add(probability);
            for (int i = 0; i < columns.size(); i++) {
                values.addInt(value(variables.get(i), row.cell(columns.get(i))));
            }
        }
    }

    private int value(String variable, String cell) {
        if (cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false")) {
            return cell.equalsIgnoreCase("true") ? 1 : 0;
        }
        double value = numbers.parse(cell).orElse(Double.NaN);
        if (value != (int) value) {
            throw new InputException(Quotes.abridge(variable) + " must be a whole number, not " + Quotes.of(cell));
        }
        return (int) value;
    }

    private static void requireVersion(InputFile file) {
        Row first = new SheetRows(file, ',').next();
        Matcher version = VERSION.matcher(first == null ? "" : first.cell(0));
        if (version.matches() && !version.group(1).equals("1")) {
            throw file.error("this is version " + Quotes.abridge(version.group(1))
                    + " of the distribution format; it needs a newer Transiq");
        }
    }
}
