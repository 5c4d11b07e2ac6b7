package org.transiq.sparse.internal.inside;

import java.lang.reflect.Constructor;
import java.util.function.Function;
import org.transiq.core.Options;
import org.transiq.core.Times;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Distribution;
import org.transiq.sparse.Model;
import org.transiq.sparse.Observer;
import org.transiq.sparse.Passage;
import org.transiq.sparse.Start;
import org.transiq.sparse.StateValues;
import org.transiq.sparse.TransientSolver;
import org.transiq.sparse.internal.chain.BoundChain;
import org.transiq.sparse.internal.passage.PassageRoute;
import org.transiq.sparse.internal.start.StartRule;

/** What Transiq's other parts need of the public types, beyond their API. */
public abstract class Insides {
    /** Only the public package can see inside its types, so the one instance lives there. */
    private static final Insides INSTANCE = load();

    public static Insides get() {
        return INSTANCE;
    }

    /** See {@code TransientSolver.observeAverages}. */
    public abstract Distribution observeAverages(
            TransientSolver solver, Chain chain, Start start, Times times, Observer observer);

    /** Returns {@code SteadySolver.longRunAverage} as a function of the values, whose calls share one steady state. */
    public abstract Function<double[], StateValues> longRunAverages(Chain chain, Options options);

    @SuppressWarnings("exports") // The types of these are for this module alone.
    public abstract BoundChain of(Chain chain);

    @SuppressWarnings("exports")
    public abstract PassageRoute of(Passage passage);

    @SuppressWarnings("exports")
    public abstract StartRule of(Start start, Model model);

    @SuppressWarnings("exports")
    public abstract Chain faceOf(BoundChain chain);

    /** Returns the name of a start once the model's own names are resolved; empty if it has none. */
    public abstract String nameOf(Start start, Model model);

    private static Insides load() {
        try {
            Constructor<? extends Insides> constructor = Class.forName(Chain.class.getPackageName() + ".OpenInsides")
                    .asSubclass(Insides.class)
                    .getDeclaredConstructor();
            constructor.setAccessible(true);
            return constructor.newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a class of engine-sparse is missing", e);
        }
    }
}
