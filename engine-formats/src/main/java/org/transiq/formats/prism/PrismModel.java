package org.transiq.formats.prism;

import org.transiq.core.InputException;
import org.transiq.core.LimitException;
import org.transiq.core.Options;
import org.transiq.formats.internal.prism.PrismFamily;
import org.transiq.sparse.family.ModelFamily;

/**
 * Reads a CTMC or DTMC written in the PRISM language. Thread-safe.
 *
 * <p>The file's constants are the family's parameters, and one that occurs only in rates and rewards may follow a
 * schedule. Its labels, reward structures and variables are the measures.
 *
 * <pre>{@code
 * ModelFamily family = PrismModel.parse("queue.sm", text, Options.defaults());
 * Scenario peak = family.scenario(Parameters.parse("lambda=pulse(0.5,6,10,100)"));
 * Table table = peak.run(Query.defaults().withUntil(150));
 * }</pre>
 *
 * <p>To check properties on a chain that comes from elsewhere, use {@link PropertyChecker}.
 */
public final class PrismModel {
    private PrismModel() {}

    /**
     * Returns the model in a text, with its syntax, names and types checked.
     *
     * @param fileName what errors call the text
     * @param text the model
     * @param options the limits on size and nesting, and the cancellation, that hold while reading
     * @throws InputException if the text is no valid model; the message gives line and column
     * @throws LimitException if it is too large or nested too deeply
     */
    public static ModelFamily parse(String fileName, String text, Options options) {
        return new PrismFamily(fileName, text, options);
    }
}
