package org.transiq.core.internal.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.transiq.core.InputException;
import org.transiq.core.Method;
import org.transiq.core.internal.schedule.Curve;

/** The methods that the options allow for a generator, and the choice among them for each piece. */
final class MethodChoice {
    private final RunContext run;
    private final TransientMethod[] methods;
    private final boolean[] used;
    private final Piece part = new Piece();
    private @Nullable TransientMethod preferred;

    MethodChoice(RunContext run) {
        this.run = run;
        RunContext.Kind kind = run.kind();
        Method wanted = run.options().method();
        List<TransientMethod> offered = new ArrayList<>(TransientMethod.all(run, this));
        offered.removeIf(method -> !method.serves(kind));
        // Those that cannot be asked for by name are implicit, and need a stochastic matrix.
        offered.removeIf(method -> run.generator().isSigned() && method.name() == Method.AUTO);
        if (wanted != Method.AUTO) {
            Stream<Method> names = offered.stream().map(TransientMethod::name).filter(name -> name != Method.AUTO);
            wanted.requireAutoOr(kind.subject, names.distinct().sorted().toArray(Method[]::new));
            offered.removeIf(method -> method.name() != wanted);
        }
        methods = offered.toArray(new TransientMethod[0]);
        used = new boolean[methods.length];
    }

    void prefer(String label) {
        preferred = Stream.of(methods)
                .filter(method -> method.label().equals(label))
                .findFirst()
                .orElseThrow();
    }

    boolean prefers(TransientMethod method) {
        return method.equals(preferred);
    }

    double work(Piece piece) {
        return methods[cheapest(piece, true)].work(piece);
    }

    void advance(Piece piece) {
        advance(cheapest(piece, true), piece);
    }

    /** Covers a part of a piece without implicit methods, unless that is beyond the limit on work. */
    void advanceExplicitly(double from, double to) {
        if (from < to) {
            int number = cheapest(part.set(run.rates(), from, to), false);
            run.ledger().expect(run.ledger().work() + methods[number].work(part));
            advance(number, part);
        }
    }

    /** An implicit method counts as used only once it has taken a step. */
    void noteUseOf(TransientMethod method) {
        for (int i = 0; i < methods.length; i++) {
            used[i] |= methods[i].equals(method);
        }
    }

    void forgetUsed() {
        Arrays.fill(used, false);
    }

    String used() {
        Set<String> labels = new TreeSet<>();
        for (int i = 0; i < methods.length; i++) {
            if (used[i]) {
                labels.add(methods[i].label());
            }
        }
        return labels.isEmpty() ? "none" : String.join("+", labels);
    }

    private void advance(int number, Piece piece) {
        run.vectors().takeBackAll();
        run.rates().takeBackAll();
        used[number] |= !(methods[number] instanceof ImplicitMethod);
        methods[number].advance(piece);
    }

    private int cheapest(Piece piece, boolean implicitToo) {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < methods.length; i++) {
            if ((implicitToo || !(methods[i] instanceof ImplicitMethod)) && methods[i].applies(piece)) {
                double work = prefers(methods[i])
                        ? -1
                        : methods[i].isAccurate(piece) ? methods[i].work(piece) : Double.POSITIVE_INFINITY;
                if (best < 0 || work < least) {
                    best = i;
                    least = work;
                }
            }
        }
        if (best < 0) {
            Curve obstacle = Objects.requireNonNull(run.rates().withoutPolynomial(piece));
            throw new InputException(run.options().method() + " cannot bound its error while " + obstacle.label()
                    + " varies smoothly; use Options.withMethod(RK4)");
        }
        return best;
    }
}
