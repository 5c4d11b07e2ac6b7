package org.transiq.models.multiserver;

import static org.transiq.sparse.family.Description.Parameter.optional;

import java.util.List;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.dense.QbdDistribution;
import org.transiq.sparse.family.Description;
import org.transiq.sparse.family.ModelFamily;
import org.transiq.sparse.family.Scenario;
import org.transiq.sparse.family.Workspace;

/**
 * The model {@code abr-multiserver}: high-priority calls take one server each, and an unbounded queue of low-priority
 * customers shares all the capacity that is left. Thread-safe.
 */
public final class AbrMultiserver implements ModelFamily {
    private static final Description DESCRIPTION = new Description(
            "abr-multiserver",
            "ABR traffic that shares the servers which high-priority calls leave free",
            List.of(
                    optional("servers", "17", "servers that the high class may take"),
                    optional("reserved", "0", "further servers for the low class alone"),
                    optional("waiting", "0", "waiting places of the high class"),
                    optional(Servers.LAMBDA_HIGH, "7.6609482133", "arrival rate of the high class; may be a schedule"),
                    optional(Servers.MU_HIGH, "1", "its service rate on one server; may be a schedule"),
                    optional(Servers.LAMBDA_LOW, "7.65", "arrival rate of the low class; may be a schedule"),
                    optional(Servers.MU_LOW, "1", "its service rate on one server; may be a schedule")),
            List.of(
                    new Description.Item("high", "high-priority customers present: the phase"),
                    new Description.Item("low", "low-priority customers present, without limit: the level")),
            List.of(
                    new Description.Item("mean_low", "mean number of low-priority customers"),
                    new Description.Item("variance_low", "variance of that number"),
                    new Description.Item("sojourn_low", "their mean time in the system; steady state only"),
                    new Description.Item("mean_high", "mean number of high-priority customers, waiting ones included"),
                    new Description.Item("loss_high", "probability that the high class finds no room"),
                    new Description.Item("decay", "ratio of successive probabilities far out; steady state only"),
                    new Description.Item("empty_low", "probability that no low-priority customer is present")),
            "transiq run abr-multiserver -p 'lambda_low=pulse(2,12,10,40)' --until 100");

    /** Creates the family. */
    public AbrMultiserver() {}

    @Override
    public Description description() {
        return DESCRIPTION;
    }

    @Override
    public Scenario scenario(Parameters parameters, Workspace workspace) {
        return scenarioOf(DESCRIPTION.complete(parameters), workspace);
    }

    /**
     * Returns the joint steady-state distribution under the rates at time 0. Its level is the number of low-priority
     * customers, and its phase the number of high-priority ones.
     */
    public QbdDistribution jointDistribution(Parameters parameters, Options options) {
        return scenarioOf(DESCRIPTION.complete(parameters), new Workspace(options))
                .equilibrium(options)
                .joint();
    }

    private static MultiserverScenario scenarioOf(Parameters given, Workspace workspace) {
        return new MultiserverScenario(
                DESCRIPTION, Servers.of(given, workspace.options().limits()), given, workspace);
    }
}
