package org.transiq.models.erlang;

import java.util.List;
import java.util.OptionalDouble;
import org.transiq.core.Parameters;
import org.transiq.sparse.family.Description;
import org.transiq.sparse.family.ModelFamily;
import org.transiq.sparse.family.Scenario;
import org.transiq.sparse.family.Workspace;

/** {@code erlang}: a service desk with changing load and staff, and impatient customers. Immutable and thread-safe. */
public final class Erlang implements ModelFamily {
    private static final Description DESCRIPTION = new Description(
            "erlang",
            "A service desk with changing load and staff; Erlang A, B and C are special cases",
            List.of(
                    Description.Parameter.required("lambda", "arrival rate"),
                    Description.Parameter.required("mu", "service rate of one server"),
                    Description.Parameter.optional("theta", "0", "rate at which a waiting customer gives up"),
                    Description.Parameter.required(
                            "servers", "servers on duty: whole numbers, which may change in steps, or inf"),
                    Description.Parameter.optional(
                            "capacity", "inf", "most customers, those in service included; it may change in steps"),
                    Description.Parameter.required("target", "waiting time; needed only for service_level")),
            List.of(new Description.Item("n", "customers present")),
            List.of(
                    new Description.Item("occupancy", "mean number of customers"),
                    new Description.Item("queue", "mean number waiting"),
                    new Description.Item("p_wait", "probability that an arrival is admitted and must wait"),
                    new Description.Item("loss", "probability that an arrival is refused"),
                    new Description.Item("abandon_rate", "customers who give up per unit of time"),
                    new Description.Item(
                            DeskScenario.SERVICE_LEVEL, "probability that an arrival reaches a server within target"),
                    new Description.Item(
                            DeskScenario.MEAN_WAIT, "mean time until an admitted arrival reaches a server or gives up"),
                    new Description.Item(
                            DeskScenario.TAIL, "for passage: probability that an arrival is not served within x")),
            "transiq run erlang -p 'lambda=pulse(2,4,60,120)' -p mu=0.25 -p servers=15 -p target=0.5 --until 240");

    /** Creates the family. */
    public Erlang() {}

    @Override
    public Description description() {
        return DESCRIPTION;
    }

    @Override
    public Scenario scenario(Parameters given, Workspace workspace) {
        Parameters parameters = DESCRIPTION.complete(given);
        Desk desk = Desk.of(parameters);
        OptionalDouble target = parameters.asMap().containsKey("target")
                ? OptionalDouble.of(parameters.positive("target"))
                : OptionalDouble.empty();
        return new DeskScenario(DESCRIPTION, workspace, desk, target);
    }
}
