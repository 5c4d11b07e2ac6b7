package org.transiq.sparse.internal.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.core.internal.Lazy;
import org.transiq.core.internal.schedule.Curve;
import org.transiq.core.internal.sweep.Generator;
import org.transiq.sparse.internal.chain.BoundChain;
import org.transiq.sparse.internal.chain.Truncation;
import org.transiq.sparse.internal.csr.CsrArrays;
import org.transiq.sparse.internal.csr.EntrySlots;
import org.transiq.sparse.internal.csr.RateMatrix;
import org.transiq.sparse.internal.csr.RateTerms;

/**
 * What a public generator stands for: a caller's arrays or a chain, and groups of entries. A group is a named
 * schedule of value 1 by which its entries are multiplied, so groups and schedules are scaled alike. Immutable.
 */
public final class GroupedMatrix {
    /** The arrays exist already, so only the heap limits their size. */
    private static final Options BUILDING =
            Options.defaults().withLimits(Limits.defaults().with(Limits.Kind.STATES, 1e9));

    private final int size;
    private final Lazy<CsrArrays> arrays;
    private final Lazy<EntrySlots> slots;
    private final @Nullable BoundChain source;
    private final Set<String> names;
    /** The products of the groups that some entry belongs to; the first is 1. */
    private final List<Curve> products;

    private final Lazy<int[]> productOfEntry;
    private final Lazy<BoundChain> chain = new Lazy<>(this::compile);

    /** Takes arrays. */
    public GroupedMatrix(CsrArrays given) {
        this(given.size(), new Lazy<>(() -> given), null);
    }

    /** Takes a finite chain in continuous time. */
    public GroupedMatrix(BoundChain given) {
        this(given.size(), new Lazy<>(() -> arraysOf(given)), given);
        Truncation.requireFinite(given, "a generator");
        if (given.model().isDiscrete()) {
            throw new InputException("a discrete-time chain has no generator; run it with a TransientSolver");
        }
        given.curves().forEach(curve -> curve.addNamesTo(names));
    }

    private GroupedMatrix(int size, Lazy<CsrArrays> arrays, @Nullable BoundChain source) {
        this.size = size;
        this.arrays = arrays;
        this.source = source;
        slots = new Lazy<>(() -> new EntrySlots(arrays.get()));
        names = new LinkedHashSet<>();
        products = List.of(Curve.of(Schedule.ONE));
        productOfEntry = new Lazy<>(() -> new int[arrays.get().columns().length]);
    }

    private GroupedMatrix(GroupedMatrix before, String name, BitSet entries) {
        size = before.size;
        arrays = before.arrays;
        slots = before.slots;
        source = before.source;
        names = new LinkedHashSet<>(before.names);
        if (!names.add(name)) {
            throw new InputException("the generator has a group or a schedule '" + name + "' already");
        }
        int[] numbers = before.productOfEntry.get().clone();
        if (entries.length() > numbers.length) {
            throw new InputException("group '" + name + "' holds entry " + (entries.length() - 1)
                    + ", but there are only " + numbers.length + " rates");
        }
        products = new ArrayList<>(before.products);
        int[] withGroup = new int[products.size()];
        for (int entry = entries.nextSetBit(0); entry >= 0; entry = entries.nextSetBit(entry + 1)) {
            int old = numbers[entry];
            if (withGroup[old] == 0) {
                withGroup[old] = products.size();
                products.add(Curve.of(products.get(old).times(Schedule.ONE.named(name))));
            }
            numbers[entry] = withGroup[old];
        }
        productOfEntry = new Lazy<>(() -> numbers);
    }

    public GroupedMatrix withGroup(String name, BitSet entries) {
        return new GroupedMatrix(this, name, entries);
    }

    public int size() {
        return size;
    }

    /** Returns the arrays; for a chain, with the rates at time 0. */
    public CsrArrays arrays() {
        return arrays.get();
    }

    public void requireOneForEachState(double[] values, String subject) {
        if (values.length != size) {
            throw new InputException(
                    subject + " has " + values.length + " elements, but there are " + size + " states");
        }
    }

    public Scales newScales() {
        return new Scales(names);
    }

    /** Returns the generator of the given rates, compiled so that equal ones share their slots. */
    public Generator shared(Scales scales) {
        return chain.get().structure().forward(scales.appliedTo(chain.get().curves()));
    }

    /** Returns a generator whose entries can be set one by one. */
    public SettableGenerator settable(Scales scales) {
        if (source != null && source.curves().size() > 1) {
            throw new InputException("setRates would discard the schedule "
                    + source.curves().get(1).label()
                    + "; scale named schedules instead, or make the generator from arrays");
        }
        return new SettableGenerator(arrays.get(), slots.get(), scales.appliedTo(products), productOfEntry.get());
    }

    private BoundChain compile() {
        if (source != null && products.size() == 1) {
            return source;
        }
        int[] numbers = productOfEntry.get();
        if (source == null) {
            double[] rates = arrays().rates();
            return BoundChain.of(
                    arrays(), (moves, entry) -> moves.emit(rates[entry], products.get(numbers[entry])), BUILDING);
        }
        RateMatrix outgoing = source.structure().outgoing();
        RateTerms terms = outgoing.terms();
        List<Curve> curves = source.curves();
        return BoundChain.of(
                arrays(),
                (moves, entry) -> {
                    for (int term = outgoing.rates()[entry]; term != RateTerms.ZERO; term = terms.rest(term)) {
                        moves.set(0, outgoing.columns()[entry]);
                        moves.emit(
                                terms.weight(term),
                                curves.get(terms.curve(term)).times(products.get(numbers[entry])));
                    }
                },
                BUILDING);
    }

    private static CsrArrays arraysOf(BoundChain chain) {
        RateMatrix outgoing = chain.structure().outgoing();
        double[] distinct = chain.ratesAt(0);
        double[] rates = new double[outgoing.entries()];
        Arrays.setAll(rates, entry -> distinct[outgoing.rates()[entry]]);
        return new CsrArrays(Arrays.copyOf(outgoing.rowStarts(), chain.size() + 1), outgoing.columns(), rates);
    }
}
