package org.transiq.sparse.family;

import java.util.List;
import java.util.Optional;
import org.transiq.core.InputException;
import org.transiq.core.Parameters;
import org.transiq.core.Value;

/**
 * What a user needs to know of a {@link ModelFamily}. Immutable.
 *
 * @param name the name, or a file's name
 * @param summary one line on what is modelled
 * @param parameters the parameters
 * @param variables the state variables
 * @param measures the measures
 * @param example a command that runs the model; may be empty
 */
public record Description(
        String name,
        String summary,
        List<Parameter> parameters,
        List<Item> variables,
        List<Item> measures,
        String example) {

    /** Copies the lists. */
    public Description {
        parameters = List.copyOf(parameters);
        variables = List.copyOf(variables);
        measures = List.copyOf(measures);
    }

    /**
     * A parameter.
     *
     * @param name the name
     * @param defaultValue its value unless one is given
     * @param meaning a few words on what it is and what it may be
     */
    public record Parameter(String name, Optional<Value> defaultValue, String meaning) {
        /** Describes a parameter with a default, given as text. */
        public static Parameter optional(String name, String defaultValue, String meaning) {
            return new Parameter(name, Optional.of(Value.parse(defaultValue)), meaning);
        }

        /** Describes a parameter without a default. */
        public static Parameter required(String name, String meaning) {
            return new Parameter(name, Optional.empty(), meaning);
        }
    }

    /**
     * A variable or a measure.
     *
     * @param name the name
     * @param meaning a few words on what it is
     */
    public record Item(String name, String meaning) {}

    /** Returns the defaults overridden by the given values, or throws {@link InputException} for an unknown name. */
    public Parameters complete(Parameters given) {
        List<String> known = parameters.stream().map(Parameter::name).toList();
        for (String parameter : given.asMap().keySet()) {
            if (!known.contains(parameter)) {
                throw InputException.unknown("parameter", parameter, known);
            }
        }
        Parameters defaults = Parameters.none();
        for (Parameter parameter : parameters) {
            if (parameter.defaultValue().isPresent() && !given.asMap().containsKey(parameter.name())) {
                defaults =
                        defaults.with(parameter.name(), parameter.defaultValue().get());
            }
        }
        return defaults.with(given);
    }
}
