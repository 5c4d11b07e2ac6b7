package org.transiq.formats.internal.expression.parser;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.transiq.formats.internal.expression.Expr;
import org.transiq.formats.internal.expression.Syntax;
import org.transiq.formats.internal.expression.Type;
import org.transiq.formats.internal.expression.grammar.PrismParser;
import org.transiq.formats.internal.expression.grammar.PrismParser.ConstantContext;
import org.transiq.formats.internal.expression.grammar.PrismParser.FormulaContext;
import org.transiq.formats.internal.expression.grammar.PrismParser.LabelContext;
import org.transiq.formats.internal.expression.grammar.PrismParser.NegativeContext;
import org.transiq.formats.internal.expression.grammar.PrismParser.PropertiesContext;
import org.transiq.formats.internal.expression.grammar.PrismParser.PropertyContext;

/** Reads properties, single conditions, and the constants, formulas and labels of any text. */
public record SyntaxReader(Source source) {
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
        return source.expression(source.parser().condition().expression());
    }

    /** Returns the names that occur in the text. */
    public Set<String> names() {
        return source.tokens.stream()
                .filter(token -> token.getType() == PrismParser.NAME)
                .map(Token::getText)
                .collect(Collectors.toSet());
    }

    private Syntax.Property property(ParserRuleContext context) {
        if (context instanceof PropertyContext named && named.QUOTED() != null) {
            return new Syntax.Property(
                    Source.unquoted(named.getStart()),
                    source.text(named.expression()),
                    source.expression(named.expression()));
        }
        return new Syntax.Property("", source.text(context), source.expression(context));
    }

    public Syntax.Definitions definitions(ParserRuleContext file) {
        return new Syntax.Definitions(
                file.getRuleContexts(ConstantContext.class).stream()
                        .map(this::constant)
                        .toList(),
                file.getRuleContexts(FormulaContext.class).stream()
                        .map(this::formula)
                        .toList(),
                file.getRuleContexts(LabelContext.class).stream()
                        .map(this::label)
                        .toList());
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
                : new Syntax.Constant(
                        source.place(name), name.getText(), type, source.expression(value), source.text(value));
    }

    private Syntax.Definition formula(FormulaContext formula) {
        Token name = formula.NAME().getSymbol();
        return new Syntax.Definition(source.place(name), name.getText(), source.expression(formula.expression()));
    }

    private Syntax.Definition label(LabelContext label) {
        Token name = label.QUOTED().getSymbol();
        if (Source.unquoted(name).isBlank()) {
            throw source.place(name).error("a label needs a name");
        }
        return new Syntax.Definition(source.place(name), Source.unquoted(name), source.expression(label.expression()));
    }
}
