package org.transiq.sparse.internal.sensitivity;

import java.lang.invoke.MethodHandles;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Model;
import org.transiq.sparse.Passage;
import org.transiq.sparse.SensitivitySolver;
import org.transiq.sparse.Start;
import org.transiq.sparse.internal.chain.BoundChain;
import org.transiq.sparse.internal.passage.PassageRoute;
import org.transiq.sparse.internal.start.StartRule;

/** What the public types stand for. It lets the other modules take derivatives with no more public API. */
public abstract class Insides {
    private static @Nullable Insides installed;

    /** Only the public package can see inside its types, so it installs the one instance. */
    public static void install(Insides insides) {
        installed = insides;
    }

    static Insides get() {
        try {
            MethodHandles.lookup().ensureInitialized(SensitivitySolver.class);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
        return Objects.requireNonNull(installed);
    }

    protected abstract BoundChain of(Chain chain);

    protected abstract PassageRoute of(Passage passage);

    protected abstract StartRule of(Start start, Model model);

    /** Returns the name of a start once the model's own names are resolved; empty if it has none. */
    protected abstract String nameOf(Start start, Model model);

    protected abstract Chain faceOf(BoundChain chain);
}
