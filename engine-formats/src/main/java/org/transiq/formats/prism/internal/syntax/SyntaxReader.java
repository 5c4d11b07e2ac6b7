package org.transiq.formats.prism.internal.syntax;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.transiq.core.Options;
import org.transiq.formats.prism.internal.grammar.PrismParser;
import org.transiq.formats.prism.internal.grammar.PrismParser.ActionContext;
import org.transiq.formats.prism.internal.grammar.PrismParser.AssignmentContext;
import org.transiq.formats.prism.internal.grammar.PrismParser.CommandContext;
import org.transiq.formats.prism.internal.grammar.PrismParser.ConstantContext;
import org.transiq.formats.prism.internal.grammar.PrismParser.FormulaContext;
import org.transiq.formats.prism.internal.grammar.PrismParser.LabelContext;
import org.transiq.formats.prism.internal.grammar.PrismParser.ModelContext;
import org.transiq.formats.prism.internal.grammar.PrismParser.ModuleContext;
import org.transiq.formats.prism.internal.grammar.PrismParser.NegativeContext;
import org.transiq.formats.prism.internal.grammar.PrismParser.PropertiesContext;
import org.transiq.formats.prism.internal.grammar.PrismParser.PropertyContext;
import org.transiq.formats.prism.internal.grammar.PrismParser.RenamingContext;
import org.transiq.formats.prism.internal.grammar.PrismParser.RewardContext;
import org.transiq.formats.prism.internal.grammar.PrismParser.RewardsContext;
import org.transiq.formats.prism.internal.grammar.PrismParser.UpdateContext;
import org.transiq.formats.prism.internal.grammar.PrismParser.VariableContext;

/** Reads model files, property files and single conditions. */
public final class SyntaxReader {
    /** Model types whose words are not reserved. */
    private static final Set<String> RARE_TYPES = Set.of("lts", "smg", "csg", "tsg", "tptg", "idtmc", "imdp", "ma");

    private final Source source;

    public SyntaxReader(String name, String text, Options options) {
        source = new Source(name, text, options);
    }

    public Syntax.ModelFile model() {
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
        return new Syntax.ModelFile(
                source.name,
                types.get(0).getType() == PrismParser.DTMC,
                definitions(model),
                map(model.global(), global -> variable(global.variable())),
                map(model.module(), this::module),
                map(model.rewards(), this::rewards),
                model.initial().isEmpty() ? null : read(model.initial(0).expression()));
    }

    public Syntax.PropertyFile properties() {
        PropertiesContext file = source.parser().properties();
        List<Syntax.Property> properties = new ArrayList<>();
        int endLine = 0;
        for (ParseTree child : file.children) {
            if (child instanceof PropertyContext || child instanceof NegativeContext) {
                ParserRuleContext property = (ParserRuleContext) child;
                if (property.getStart().getLine() == endLine) {
                    throw source.place(property).error("expected an operator, or a ';' between two properties");
                }
                properties.add(property(property));
                endLine = property.getStop().getLine();
            } else {
                endLine = 0;
            }
        }
        return new Syntax.PropertyFile(definitions(file), properties);
    }

    public Expr condition() {
        return read(source.parser().condition().expression());
    }

    /** Returns the names that occur in the text. */
    public Set<String> names() {
        return source.tokens.stream()
                .filter(token -> token.getType() == PrismParser.NAME)
                .map(Token::getText)
                .collect(Collectors.toSet());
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

    private Syntax.Property property(ParserRuleContext context) {
        if (context instanceof PropertyContext named && named.QUOTED() != null) {
            return new Syntax.Property(
                    Source.unquoted(named.getStart()), source.text(named.expression()), read(named.expression()));
        }
        return new Syntax.Property("", source.text(context), read(context));
    }

    private Syntax.Definitions definitions(ParserRuleContext file) {
        return new Syntax.Definitions(
                map(file.getRuleContexts(ConstantContext.class), this::constant),
                map(file.getRuleContexts(FormulaContext.class), this::formula),
                map(file.getRuleContexts(LabelContext.class), this::label));
    }

    private Syntax.Constant constant(ConstantContext constant) {
        Type type =
                switch (constant.type == null ? PrismParser.INT : constant.type.getType()) {
                    case PrismParser.INT -> Type.INT;
                    case PrismParser.BOOL -> Type.BOOL;
                    default -> Type.DOUBLE;
                };
        Token name = constant.NAME().getSymbol();
        ParserRuleContext value = constant.expression();
        return value == null
                ? new Syntax.Constant(source.place(name), name.getText(), type, null, "")
                : new Syntax.Constant(source.place(name), name.getText(), type, read(value), source.text(value));
    }

    private Syntax.Definition formula(FormulaContext formula) {
        Token name = formula.NAME().getSymbol();
        return new Syntax.Definition(source.place(name), name.getText(), read(formula.expression()));
    }

    private Syntax.Definition label(LabelContext label) {
        Token name = label.QUOTED().getSymbol();
        if (Source.unquoted(name).isBlank()) {
            throw source.place(name).error("a label needs a name");
        }
        return new Syntax.Definition(source.place(name), Source.unquoted(name), read(label.expression()));
    }

    private Syntax.Variable variable(VariableContext variable) {
        Place place = source.place(variable);
        String name = variable.NAME().getText();
        if (variable.INT() != null) {
            throw place.error("a variable without bounds is not supported; give " + name + " a range such as [0..100]");
        }
        Expr start = variable.first == null ? null : read(variable.first);
        return variable.BOOL() == null
                ? new Syntax.Variable(place, name, Type.INT, read(variable.low), read(variable.high), start)
                : new Syntax.Variable(place, name, Type.BOOL, integer(place, 0), integer(place, 1), start);
    }

    private Syntax.ModuleText module(ModuleContext module) {
        Map<String, String> renaming = new LinkedHashMap<>();
        for (RenamingContext pair : module.renaming()) {
            if (renaming.put(pair.from.getText(), pair.to.getText()) != null) {
                throw source.place(pair).error(pair.from.getText() + " is renamed twice");
            }
        }
        return new Syntax.ModuleText(
                source.place(module.name),
                module.name.getText(),
                map(module.variable(), this::variable),
                map(module.command(), this::command),
                module.base == null ? null : new Expr.Name(source.place(module.base), module.base.getText()),
                renaming);
    }

    private Syntax.Command command(CommandContext command) {
        Place place = source.place(command);
        List<Syntax.Alternative> alternatives = command.update() != null
                ? List.of(alternative(integer(place, 1), command.update()))
                : map(command.alternative(), each -> alternative(read(each.expression()), each.update()));
        return new Syntax.Command(place, action(command.action()), read(command.expression()), alternatives);
    }

    private Syntax.Alternative alternative(Expr rate, UpdateContext update) {
        return new Syntax.Alternative(rate, map(update.assignment(), this::assignment));
    }

    private Syntax.Definition assignment(AssignmentContext assignment) {
        Token primed = assignment.PRIMED().getSymbol();
        return new Syntax.Definition(
                source.place(primed), primed.getText().replace("'", ""), read(assignment.expression()));
    }

    private Syntax.Rewards rewards(RewardsContext rewards) {
        String name =
                rewards.QUOTED() == null ? "" : Source.unquoted(rewards.QUOTED().getSymbol());
        return new Syntax.Rewards(source.place(rewards), name, map(rewards.reward(), this::reward));
    }

    private Syntax.RewardItem reward(RewardContext item) {
        return new Syntax.RewardItem(
                source.place(item),
                item.action() == null ? null : action(item.action()),
                read(item.guard),
                read(item.value));
    }

    private static String action(ActionContext action) {
        return action.NAME() == null ? "" : action.NAME().getText();
    }

    private static Expr integer(Place place, int value) {
        return new Expr.Literal(place, Type.INT, value);
    }

    private Expr read(ParserRuleContext context) {
        return ExpressionReader.read(source, context);
    }

    private static <A, B> List<B> map(List<A> list, Function<A, B> function) {
        return list.stream().map(function).toList();
    }
}
