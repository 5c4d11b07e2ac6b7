package org.transiq.study.internal.run;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.transiq.core.AccuracyException;
import org.transiq.core.CancelledException;
import org.transiq.core.InputException;
import org.transiq.core.LimitException;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.Table;
import org.transiq.core.TransiqException;
import org.transiq.core.Value;
import org.transiq.sparse.family.Description;
import org.transiq.sparse.family.ModelFamily;
import org.transiq.sparse.family.Workspace;
import org.transiq.study.Analysis;
import org.transiq.study.Outcome;
import org.transiq.study.internal.grid.Grid;
import org.transiq.study.internal.grid.Variation;
import org.transiq.study.internal.request.Option;
import org.transiq.study.internal.request.ParameterTemplates;
import org.transiq.study.internal.request.ParsedRequest;
import org.transiq.study.internal.request.Settings;
import org.transiq.study.internal.store.Manifest;

/** A study with its files read and its names checked: the inside of a {@code StudyPlan}. Immutable and thread-safe. */
public final class PreparedStudy {
    private static final int INPUT_PROBES = 256;
    private static final int COSTLY_PROBES = 4;
    private static final double GOLDEN_RATIO = 0.6180339887498949;

    private final Settings request;
    private final Variation variation;
    private final ModelFamily family;
    private final Grid grid;
    private final Optional<Reducer> reducer;
    private final Optional<Search> search;
    private final ParsedRequest parsed;

    public PreparedStudy(Settings request, Variation variation, Options options) {
        this.request = request;
        this.variation = variation;
        family = request.family(options);
        grid = new Grid(variation, ParameterTemplates.variableNames(request, family), request.sheetOptions(), options);
        boolean cycles = request.text(Option.CYCLES).isPresent();
        reducer = variation.reduction().map(reduction -> new Reducer(reduction, request.analysis(), cycles));
        if (reducer.isPresent() && request.text(Option.DISTRIBUTION).isPresent()) {
            throw new InputException("Study.withReduction applies to measures, and not to Request.withDistribution");
        }
        search = Search.of(request, reducer.isPresent());
        Set<String> varied = new LinkedHashSet<>(grid.names());
        if (search.isPresent() && !varied.add(search.get().name)) {
            throw new InputException(search.get().name + " is both varied and searched for; drop one of the two");
        }
        parsed = new ParsedRequest(request, family, varied, options);
    }

    public Grid grid() {
        return grid;
    }

    public Options options() {
        return parsed.options();
    }

    public Manifest manifest() {
        return new Manifest(
                request,
                variation,
                family.description(),
                options(),
                RevisedReadings.of(request, variation, family, grid, options()));
    }

    /** Returns a workspace in which points share what does not change between them. */
    public Workspace workspace(Options options) {
        return new Workspace(options, parsed.parameters().changing());
    }

    public Outcome solve(long point, Workspace workspace) {
        Map<String, Value> values = grid.point(point);
        try {
            if (search.isEmpty()) {
                return new Outcome.Solved(point, withLeadingColumns(values, result(values, workspace)));
            }
            String name = search.get().name;
            Search.Trial found = search.get().run(value -> {
                values.put(name, Value.of(value));
                return result(values, workspace);
            });
            values.put(name, Value.of(found.value()));
            return new Outcome.Solved(point, withLeadingColumns(values, Objects.requireNonNull(found.result())));
        } catch (CancelledException e) {
            throw e;
        } catch (RuntimeException | StackOverflowError e) {
            return failure(
                    point, cause(e), e instanceof TransiqException ? String.valueOf(e.getMessage()) : e.toString());
        }
    }

    public Outcome conform(Outcome outcome, List<String> columns) {
        if (outcome instanceof Outcome.Solved solved && !solved.rows().columns().equals(columns)) {
            String reason = "its columns differ from those of the first point; choose common ones with ";
            return failure(outcome.point(), Outcome.Cause.INPUT, reason + Option.MEASURE.javaName());
        }
        return outcome;
    }

    /** Throws if points all over the grid fail as the first did. Fewer are tried where each may be costly. */
    public void requireViable(Outcome.Failed first) {
        if (first.cause() != Outcome.Cause.INPUT && first.cause() != Outcome.Cause.LIMIT) {
            return;
        }
        int probes = first.cause() == Outcome.Cause.INPUT && measuresAreDescribed() ? INPUT_PROBES : COSTLY_PROBES;
        Workspace workspace = workspace(options());
        long size = grid.size();
        for (int probe = 1; probe < Math.min(size, probes); probe++) {
            long scattered = probe == 1 ? size - 1 : (long) (probe * GOLDEN_RATIO % 1 * size);
            Outcome other = solve(size <= probes ? probe : scattered, workspace);
            if (!(other instanceof Outcome.Failed failed && isAlike(failed, first))) {
                return;
            }
        }
        throw exception(first.cause(), first.reason());
    }

    static RuntimeException exception(Outcome.Cause cause, String message) {
        return switch (cause) {
            case INPUT -> new InputException(message);
            case ACCURACY -> new AccuracyException(message);
            case LIMIT -> new LimitException(message);
            case FAULT -> new IllegalStateException(message);
        };
    }

    Outcome.Failed failure(long point, Outcome.Cause cause, String reason) {
        return new Outcome.Failed(point, grid.describe(point), cause, reason);
    }

    /** The failure of a point that ran out of memory although it had the heap to itself. */
    Outcome tooLarge(long point) {
        String heap = Numbers.bytes((double) MemoryBudget.HEAP_BYTES);
        return failure(
                point,
                Outcome.Cause.LIMIT,
                "it needs more memory than the heap's " + heap + "; raise that with JAVA_OPTS=-Xmx");
    }

    /** Returns how many points like this one fit in the heap. Its state space then stays in the workspace. */
    int pointsThatFit(long point, Workspace workspace) {
        try {
            return request.analysis() == Analysis.SIMULATE
                    ? Integer.MAX_VALUE
                    : MemoryBudget.pointsThatFit(
                            parsed.scenario(sample(point), workspace).info());
        } catch (RuntimeException | OutOfMemoryError e) {
            // The point will meet the same trouble when it is solved, and be recorded with it.
            options().checkCancelled();
            return Integer.MAX_VALUE;
        }
    }

    private Table result(Map<String, Value> values, Workspace workspace) {
        Table table = parsed.solve(values, workspace, UnaryOperator.identity());
        return reducer.map(chosen -> chosen.reduce(table)).orElse(table);
    }

    /** Returns a point's values, with a name that is searched for at the upper end of its range. */
    private Map<String, Value> sample(long point) {
        Map<String, Value> values = grid.point(point);
        search.ifPresent(each -> values.put(each.name, Value.of(each.high)));
        return values;
    }

    private static Outcome.Cause cause(Throwable failure) {
        if (failure instanceof InputException) {
            return Outcome.Cause.INPUT;
        }
        if (failure instanceof AccuracyException) {
            return Outcome.Cause.ACCURACY;
        }
        return failure instanceof LimitException ? Outcome.Cause.LIMIT : Outcome.Cause.FAULT;
    }

    private static Table withLeadingColumns(Map<String, Value> values, Table result) {
        Stream<String> leading =
                values.keySet().stream().map(name -> result.columns().contains(name) ? "param." + name : name);
        List<String> columns = Stream.concat(leading, result.columns().stream()).toList();
        Table.Builder rows = Table.builder(columns);
        for (int row = 0; row < result.rowCount(); row++) {
            for (Value value : values.values()) {
                if (value.isNumber()) {
                    rows.add(value.number());
                } else {
                    rows.add(value.toString());
                }
            }
            rows.addCells(result, row);
        }
        return rows.build(result.accuracy(), result.statistics());
    }

    /** The error of an unreadable value quotes it, so its message differs from point to point. */
    private boolean isAlike(Outcome.Failed one, Outcome.Failed other) {
        return one.reason().equals(other.reason())
                || Stream.of(one, other)
                        .noneMatch(failure -> parsed.parameters().isReadable(sample(failure.point())));
    }

    private boolean measuresAreDescribed() {
        return family.description().measures().stream()
                .map(Description.Item::name)
                .collect(Collectors.toSet())
                .containsAll(request.texts(Option.MEASURE));
    }
}
