package org.transiq.formats.prism.internal.check;

import java.util.List;
import java.util.function.Predicate;
import org.transiq.formats.prism.internal.terms.Scope;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Reward;
import org.transiq.sparse.State;

/** What properties are about. The names are known at once; the rest may be built when it is first needed. */
public interface Subject {
    /** Returns the variables, constants and formulas. */
    Scope scope();

    List<String> labelNames();

    /** Returns the names of the reward structures; that of an unnamed one is empty. */
    List<String> rewardNames();

    Chain chain();

    Predicate<State> label(int index);

    /** Returns what a reward structure gives for being in a state. */
    Reward stateReward(int index);

    /** Returns the rate at which a reward structure earns, from states and from transitions. */
    Reward totalReward(int index);
}
