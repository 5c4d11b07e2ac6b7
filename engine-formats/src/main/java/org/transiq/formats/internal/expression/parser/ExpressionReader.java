package org.transiq.formats.internal.expression.parser;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.transiq.formats.internal.expression.Expr;
import org.transiq.formats.internal.expression.Operator;
import org.transiq.formats.internal.expression.Place;
import org.transiq.formats.internal.expression.Type;
import org.transiq.formats.internal.expression.grammar.PrismParser;
import org.transiq.formats.internal.expression.grammar.PrismParser.AtomContext;
import org.transiq.formats.internal.expression.grammar.PrismParser.CallContext;
import org.transiq.formats.internal.expression.grammar.PrismParser.InfixContext;

/** Groups a flat run of operands and operators by precedence. */
final class ExpressionReader {
    static final Map<String, Operator> FUNCTIONS = bySymbol(Operator.MIN, Operator.LOG, "pow", Operator.POWER);
    private static final Map<String, Operator> INFIX = bySymbol(Operator.POWER, Operator.IMPLIES, "-", Operator.SUM);

    private final Source source;
    private final List<ParseTree> items = new ArrayList<>();
    private int next;
    private int depth;

    ExpressionReader(Source source, int depth) {
        this.source = source;
        this.depth = depth;
    }

    private static Map<String, Operator> bySymbol(Operator first, Operator last, String alias, Operator meant) {
        Map<String, Operator> operators = new TreeMap<>(Map.of(alias, meant));
        EnumSet.range(first, last).forEach(operator -> operators.put(operator.toString(), operator));
        return operators;
    }

    static Operator operator(Token token) {
        return INFIX.getOrDefault(token.getText(), Operator.CONDITIONAL);
    }

    /** Reads an expression inside this one. */
    Expr inner(ParserRuleContext context) {
        ExpressionReader reader = new ExpressionReader(source, depth);
        reader.flatten(context);
        return reader.group(0);
    }

    private void flatten(ParserRuleContext context) {
        for (ParseTree child : context.children) {
            if (child instanceof TerminalNode || child instanceof AtomContext || child instanceof InfixContext) {
                items.add(child);
            } else {
                flatten((ParserRuleContext) child);
            }
        }
    }

    /** Reads as far as the operators bind at least this tightly. */
    private Expr group(int loosest) {
        Expr left = operand();
        while (next < items.size() && pending().precedence >= loosest) {
            Operator operator = pending();
            List<Expr> operands = new ArrayList<>(List.of(left));
            do {
                addOperand(operator, operands);
            } while (next < items.size() && pending() == operator && chains(operator));
            left = new Expr.Apply(left.place(), operator, operands);
        }
        return left;
    }

    private static boolean chains(Operator operator) {
        return switch (operator) {
            case SUM, PRODUCT, AND, OR, CONDITIONAL -> true;
            default -> false;
        };
    }

    private Operator pending() {
        return operator(((InfixContext) items.get(next)).getStart());
    }

    private void addOperand(Operator operator, List<Expr> operands) {
        InfixContext infix = (InfixContext) items.get(next++);
        if (operator == Operator.CONDITIONAL) {
            operands.add(inner(infix.expression()));
        }
        Expr right = operator == Operator.POWER || operator == Operator.IMPLIES
                ? nested(source.place(infix), operator)
                : group(operator.precedence + 1);
        operands.add(infix.MINUS() == null ? right : new Expr.Apply(right.place(), Operator.NEGATE, List.of(right)));
    }

    /** Reads the operand of an operator that groups to the right. */
    private Expr nested(Place place, Operator operator) {
        place.requireNesting(++depth, source.limits);
        Expr operand = group(operator.precedence);
        depth--;
        return operand;
    }

    private Expr operand() {
        ParseTree item = items.get(next++);
        if (item instanceof TerminalNode sign) {
            Place place = source.place(sign.getSymbol());
            Operator operator = sign.getSymbol().getType() == PrismParser.NOT ? Operator.NOT : Operator.NEGATE;
            return new Expr.Apply(place, operator, List.of(nested(place, operator)));
        }
        AtomContext atom = (AtomContext) item;
        if (atom.token != null) {
            return leaf(atom.token);
        }
        if (atom.call() != null) {
            return call(atom.call());
        }
        QuestionReader questions = new QuestionReader(source, this);
        if (atom.path() != null) {
            return questions.path(atom.path());
        }
        return atom.filter() != null ? questions.filter(atom.filter()) : questions.question(atom.question());
    }

    private Expr leaf(Token token) {
        Place place = source.place(token);
        return switch (token.getType()) {
            case PrismParser.NAME -> new Expr.Name(place, token.getText());
            case PrismParser.QUOTED -> new Expr.Quoted(place, Source.unquoted(token));
            case PrismParser.TRUE -> new Expr.Literal(place, Type.BOOL, 1);
            case PrismParser.FALSE -> new Expr.Literal(place, Type.BOOL, 0);
            case PrismParser.REAL -> new Expr.Literal(place, Type.DOUBLE, Double.parseDouble(token.getText()));
            default -> {
                double value = Double.parseDouble(token.getText());
                if (value > Integer.MAX_VALUE) {
                    throw place.error("integer overflow: the number does not fit in 32 bits; add .0 for a double");
                }
                yield new Expr.Literal(place, Type.INT, value);
            }
        };
    }

    private Expr call(CallContext call) {
        Place place = source.place(call);
        String name = call.function.getText().replace("(", "").strip();
        Operator function = FUNCTIONS.get(name);
        if (function == null) {
            throw place.unknown("function", name, FUNCTIONS.keySet());
        }
        int count = call.expression().size();
        String wanted =
                switch (function) {
                    case MIN, MAX -> "";
                    case FLOOR, CEIL, ROUND, EXP -> count == 1 ? "" : "one argument";
                    default -> count == 2 ? "" : "two arguments";
                };
        if (!wanted.isEmpty()) {
            throw place.error(name + " takes " + wanted + ", not " + count);
        }
        List<Expr> arguments = new ArrayList<>();
        for (ParserRuleContext argument : call.expression()) {
            arguments.add(inner(argument));
        }
        // The extreme of one number is that number, and its type is checked as for any other.
        if (count == 1 && (function == Operator.MIN || function == Operator.MAX)) {
            return new Expr.Apply(
                    place, Operator.PRODUCT, List.of(new Expr.Literal(place, Type.INT, 1), arguments.get(0)));
        }
        return new Expr.Apply(place, function, arguments);
    }
}
