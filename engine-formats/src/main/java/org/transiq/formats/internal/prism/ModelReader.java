package org.transiq.formats.internal.prism;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.antlr.v4.runtime.Token;
import org.transiq.core.Options;
import org.transiq.formats.internal.expression.Expr;
import org.transiq.formats.internal.expression.Place;
import org.transiq.formats.internal.expression.Syntax;
import org.transiq.formats.internal.expression.Type;
import org.transiq.formats.internal.expression.grammar.PrismParser;
import org.transiq.formats.internal.expression.grammar.PrismParser.ActionContext;
import org.transiq.formats.internal.expression.grammar.PrismParser.AssignmentContext;
import org.transiq.formats.internal.expression.grammar.PrismParser.CommandContext;
import org.transiq.formats.internal.expression.grammar.PrismParser.ModelContext;
import org.transiq.formats.internal.expression.grammar.PrismParser.ModuleContext;
import org.transiq.formats.internal.expression.grammar.PrismParser.RenamingContext;
import org.transiq.formats.internal.expression.grammar.PrismParser.RewardContext;
import org.transiq.formats.internal.expression.grammar.PrismParser.RewardsContext;
import org.transiq.formats.internal.expression.grammar.PrismParser.UpdateContext;
import org.transiq.formats.internal.expression.grammar.PrismParser.VariableContext;
import org.transiq.formats.internal.expression.parser.Source;
import org.transiq.formats.internal.expression.parser.SyntaxReader;

/** Reads the text of a model file into its declarations. */
final class ModelReader {
    /** Model types whose words are not reserved. */
    private static final Set<String> RARE_TYPES = Set.of("lts", "smg", "csg", "tsg", "tptg", "idtmc", "imdp", "ma");

    private final Source source;

    ModelReader(String name, String text, Options options) {
        source = new Source(name, text, options);
    }

    ModelFile model() {
        refuseUnsupported();
        ModelContext model = source.parser().model();
        List<Token> types = source.tokens.stream()
                .filter(token -> token.getType() == PrismParser.CTMC || token.getType() == PrismParser.DTMC)
                .toList();
        Place first = source.place(source.tokens.get(0));
        if (model.module().isEmpty()) {
            throw first.error("the model has no module");
        }
        if (types.isEmpty()) {
            throw first.error("the model states no type, which makes it an MDP (mdp); only ctmc and dtmc are"
                    + " supported, so begin the file with one of these words");
        }
        if (types.size() > 1) {
            throw source.place(types.get(1)).error("the model's type is stated twice");
        }
        if (model.initial().size() > 1) {
            throw source.place(model.initial(1)).error("a model can have only one init block");
        }
        return new ModelFile(
                source.name,
                types.get(0).getType() == PrismParser.DTMC,
                new SyntaxReader(source).definitions(model),
                map(model.global(), global -> variable(global.variable())),
                map(model.module(), this::module),
                map(model.rewards(), this::rewards),
                model.initial().isEmpty()
                        ? null
                        : source.expression(model.initial(0).expression()));
    }

    /** Looks at the tokens, as other kinds of model have syntax that the grammar lacks. */
    private void refuseUnsupported() {
        boolean hasSystem =
                source.tokens.stream().anyMatch(token -> token.getText().equals("endsystem"));
        for (Token token : source.tokens) {
            if (token.getType() == PrismParser.OTHER_TYPE
                    || (token.equals(source.tokens.get(0)) && RARE_TYPES.contains(token.getText()))) {
                String type = token.getText().equals("nondeterministic") ? "mdp (nondeterministic)" : token.getText();
                throw source.place(token).error("the model type " + type + " is not supported; only ctmc and dtmc are");
            }
            if (hasSystem && token.getType() == PrismParser.SYSTEM) {
                throw source.place(token)
                        .error("system ... endsystem is not supported; without it, modules synchronise on all"
                                + " the actions that they share");
            }
        }
    }

    private ModelFile.Variable variable(VariableContext variable) {
        Place place = source.place(variable);
        String name = variable.NAME().getText();
        Expr start = variable.first == null ? null : source.expression(variable.first);
        if (variable.INT() != null) {
            return new ModelFile.Variable(
                    place,
                    name,
                    Type.INT,
                    integer(place, Integer.MIN_VALUE),
                    integer(place, Integer.MAX_VALUE),
                    start,
                    true);
        }
        return variable.BOOL() == null
                ? new ModelFile.Variable(
                        place,
                        name,
                        Type.INT,
                        source.expression(variable.low),
                        source.expression(variable.high),
                        start,
                        false)
                : new ModelFile.Variable(place, name, Type.BOOL, integer(place, 0), integer(place, 1), start, false);
    }

    private ModelFile.ModuleText module(ModuleContext module) {
        Map<String, String> renaming = new LinkedHashMap<>();
        for (RenamingContext pair : module.renaming()) {
            if (renaming.put(pair.from.getText(), pair.to.getText()) != null) {
                throw source.place(pair).error(pair.from.getText() + " is renamed twice");
            }
        }
        return new ModelFile.ModuleText(
                source.place(module.name),
                module.name.getText(),
                map(module.variable(), this::variable),
                map(module.command(), this::command),
                module.base == null ? null : new Expr.Name(source.place(module.base), module.base.getText()),
                renaming);
    }

    private ModelFile.Command command(CommandContext command) {
        Place place = source.place(command);
        List<ModelFile.Alternative> alternatives = command.update() != null
                ? List.of(alternative(integer(place, 1), command.update()))
                : map(command.alternative(), each -> alternative(source.expression(each.expression()), each.update()));
        return new ModelFile.Command(
                place, action(command.action()), source.expression(command.expression()), alternatives);
    }

    private ModelFile.Alternative alternative(Expr rate, UpdateContext update) {
        return new ModelFile.Alternative(rate, map(update.assignment(), this::assignment));
    }

    private Syntax.Definition assignment(AssignmentContext assignment) {
        Token primed = assignment.PRIMED().getSymbol();
        return new Syntax.Definition(
                source.place(primed), primed.getText().replace("'", ""), source.expression(assignment.expression()));
    }

    private ModelFile.Rewards rewards(RewardsContext rewards) {
        String name =
                rewards.QUOTED() == null ? "" : Source.unquoted(rewards.QUOTED().getSymbol());
        return new ModelFile.Rewards(source.place(rewards), name, map(rewards.reward(), this::reward));
    }

    private ModelFile.RewardItem reward(RewardContext item) {
        return new ModelFile.RewardItem(
                source.place(item),
                item.action() == null ? null : action(item.action()),
                source.expression(item.guard),
                source.expression(item.value));
    }

    private static String action(ActionContext action) {
        return action.NAME() == null ? "" : action.NAME().getText();
    }

    private static Expr integer(Place place, int value) {
        return new Expr.Literal(place, Type.INT, value);
    }

    private static <A, B> List<B> map(List<A> list, Function<A, B> function) {
        return list.stream().map(function).toList();
    }
}
