package org.transiq.sparse.family;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.core.internal.Lazy;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Model;
import org.transiq.sparse.TransientSolver;

/**
 * What scenarios can reuse from one another: explored chains, and a solver's vectors. Not thread-safe; each thread
 * takes its own {@link #fork}, and the forks share the chains.
 */
public final class Workspace {
    private static final int CHAINS_KEPT = 64;

    private final Options options;
    private final Set<String> varied;

    /** From the oldest on. Unlike a map it hashes no key, which for a record would slow every start. */
    private final List<Kept> chains;

    private final TransientSolver solver;

    private record Kept(Object key, SoftReference<Lazy<Chain>> chain) {}

    /** Creates a workspace for single analyses. */
    public Workspace(Options options) {
        this(options, Set.of());
    }

    /** Creates a workspace for a series of scenarios that differ in the named parameters. */
    public Workspace(Options options, Set<String> varied) {
        this(options, Set.copyOf(varied), new ArrayList<>());
    }

    private Workspace(Options options, Set<String> varied, List<Kept> chains) {
        this.options = options;
        this.varied = varied;
        this.chains = chains;
        solver = new TransientSolver(options);
    }

    /** Returns a workspace for another thread. */
    public Workspace fork() {
        return new Workspace(options, varied, chains);
    }

    /** Returns the options. */
    public Options options() {
        return options;
    }

    /** Returns the parameters that will change from scenario to scenario, and so are best kept out of the structure. */
    public Set<String> varied() {
        return varied;
    }

    /** Returns this workspace's solver. */
    public TransientSolver solver() {
        return solver;
    }

    /**
     * Returns a model's chain under the given schedules, exploring it only if no recent model had an equal key.
     *
     * @param key all that shapes the model, apart from its {@linkplain Schedule#named named} schedules
     * @param model builds the model
     * @param schedules the values of all its named schedules
     */
    public Chain chain(Object key, Supplier<Model> model, Map<String, Schedule> schedules) {
        Lazy<Chain> chain;
        synchronized (chains) {
            int place = chains.size() - 1;
            while (place >= 0 && !Objects.equals(chains.get(place).key, key)) {
                place--;
            }
            chain = place < 0 ? null : chains.remove(place).chain.get();
            if (chain == null) {
                Options exploring = options;
                chain = new Lazy<>(() -> model.get().explore(exploring));
            }
            chains.add(new Kept(key, new SoftReference<>(chain)));
            if (chains.size() > CHAINS_KEPT) {
                chains.remove(0);
            }
        }
        return chain.get().withSchedulesWhereUsed(schedules);
    }
}
