package org.transiq.sparse.internal.sensitivity;

import java.util.List;
import java.util.stream.Stream;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.internal.budget.Tolerances;
import org.transiq.core.internal.method.Output;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Start;
import org.transiq.sparse.internal.chain.BoundChain;
import org.transiq.sparse.internal.chain.ChainDistribution;
import org.transiq.sparse.internal.evolution.Evolver;
import org.transiq.sparse.internal.inside.Insides;
import org.transiq.sparse.internal.periodic.Period;
import org.transiq.sparse.internal.periodic.PeriodicRegime;

/** Finds a first distribution with its derivatives. Only a steady or a periodic one depends on the rates. */
public final class Starts {
    private Starts() {}

    public static Tangent resolve(Chain chain, Start start, List<String> names, Options options) {
        Insides insides = Insides.get();
        BoundChain given = insides.of(chain);
        ChainDistribution initial = insides.of(start, chain.model()).resolve(given, 0, finer(given, options));
        String name = insides.nameOf(start, chain.model());
        Tangent fixed = Tangent.fixed(initial, names, options);
        double period = name.equals("periodic")
                ? Period.of(initial.chain().curves().stream()
                        .flatMap(curve ->
                                Stream.concat(Stream.of(curve), names.stream().map(curve::derivative)))
                        .toList())
                : 0;
        if (period > 0) {
            return periodic(initial, fixed, period);
        }
        return name.equals("steady") || name.equals("periodic")
                ? fixed.withDerivatives(by -> Settled.steady(initial, names.get(by), options))
                : fixed;
    }

    private static Options finer(BoundChain chain, Options options) {
        return Tolerances.share(options, chain.isOpen() ? 1e-2 : 0.1).withMethod(Method.AUTO);
    }

    /** What one period adds to the derivatives is the right side of the regime's own equation. */
    private static Tangent periodic(ChainDistribution regime, Tangent fixed, double period) {
        double allowed = SensitivityAnalysis.allowedError(fixed.options);
        Equation equation = new Equation(fixed.chain, fixed.names, 0, period);
        Evolver evolver = new Evolver(fixed.options.threads());
        evolver.forward(
                fixed.chain,
                equation.generator,
                equation.stack(fixed.layers),
                0,
                Output.until(period),
                equation.optionsFor(allowed / 20, fixed.chain.size(), fixed.options));
        double[][] added = equation.layers(evolver.finalVector());
        Options rough = Tolerances.near(fixed.options, allowed / 10);
        return fixed.withDerivatives(by -> PeriodicRegime.repeating(regime, period, added[1 + by], rough));
    }
}
