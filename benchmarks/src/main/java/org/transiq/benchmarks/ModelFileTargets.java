package org.transiq.benchmarks;

import java.util.List;
import java.util.stream.Stream;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.formats.prism.PrismModel;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Model;
import org.transiq.sparse.ModelBuilder;
import org.transiq.sparse.Transition;
import org.transiq.sparse.Variable;

/** Building a model of a million states from a file, against the same model written in Java. */
final class ModelFileTargets {
    private static final int CAPACITY = 99;
    private static final int SERVERS = 4;

    /** Three stations in a line, with synchronisation, renaming, a formula and rates that depend on the state. */
    private static final String LINE = """
            ctmc
            const int K = %d;
            const int servers = %d;
            const double lambda = 3;
            const double mu1 = 1;
            const double mu2 = 0.9;
            const double mu3 = 1.1;
            const double patience = 0.01;
            formula waiting = n1 - servers;

            module arrivals
              [enter] true -> lambda : true;
            endmodule

            module first
              n1 : [0..K];
              [enter] n1 < K -> (n1'=n1+1);
              [pass1] n1 > 0 -> min(n1, servers) * mu1 : (n1'=n1-1);
              []      waiting > 0 -> waiting * patience : (n1'=n1-1);
            endmodule

            module second = first [n1=n2, mu1=mu2, enter=pass1, pass1=pass2] endmodule
            module third = first [n1=n3, mu1=mu3, enter=pass2, pass1=leave] endmodule
            """.formatted(CAPACITY, SERVERS);

    private ModelFileTargets() {}

    static void run() {
        Chain file = fromFile();
        Chain java = inJava();
        Report.requireAgreement("states", file.size(), java.size(), 0);
        Report.requireAgreement("transitions", (double) file.transitionCount(), (double) java.transitionCount(), 0);
        Report.requireAgreement("largest exit rate", file.largestExitRate(), java.largestExitRate(), 1e-12);
        double[] seconds = Timing.best(5, ModelFileTargets::fromFile, ModelFileTargets::inJava);
        Report.figure("Building three stations in a line (1,000,000 states) from a file", seconds[0], "s");
        Report.figure("The same in Java", seconds[1], "s");
        Report.atMost("Building from a file against building in Java", seconds[0] / seconds[1], 3);
    }

    private static Chain fromFile() {
        return PrismModel.parse("line.sm", LINE, Options.defaults())
                .scenario(Parameters.none())
                .chain();
    }

    private static Chain inJava() {
        ModelBuilder line = Model.continuous();
        List<Variable> stations = Stream.of("n1", "n2", "n3")
                .map(name -> line.variable(name, 0, CAPACITY))
                .toList();
        Variable first = stations.get(0);
        line.transition("enter").when(s -> s.get(first) < CAPACITY).at(3.0).add(first, 1);
        double[] speeds = {1, 0.9, 1.1};
        for (Variable n : stations) {
            double speed = speeds[n.index()];
            Transition serve = line.transition("serve")
                    .at(s -> Math.min(s.get(n), SERVERS) * speed)
                    .add(n, -1);
            if (n.index() + 1 < stations.size()) {
                Variable next = stations.get(n.index() + 1);
                serve.when(s -> s.get(n) > 0 && s.get(next) < CAPACITY).add(next, 1);
            } else {
                serve.when(s -> s.get(n) > 0);
            }
            line.transition("abandon")
                    .when(s -> s.get(n) > SERVERS)
                    .at(s -> (s.get(n) - SERVERS) * 0.01)
                    .add(n, -1);
        }
        return line.build().explore();
    }
}
