package org.transiq.formats.internal.expression.parser;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.transiq.core.InputException;
import org.transiq.core.internal.Quotes;
import org.transiq.formats.internal.expression.grammar.PrismParser;

/** Ends parsing at the first error, with a message in the user's terms. */
final class SyntaxErrors extends DefaultErrorStrategy {
    private static final IntervalSet OPERAND_STARTS =
            PrismParser._ATN.nextTokens(PrismParser._ATN.ruleToStartState[PrismParser.RULE_path]);

    private final Source source;

    SyntaxErrors(Source source) {
        this.source = source;
    }

    /** Fails on entering a choice or a loop, where the parser still knows every token that could come next. */
    @Override
    public void sync(Parser parser) {
        IntervalSet next = parser.getATN().nextTokens(parser.getATN().states.get(parser.getState()));
        if (!next.contains(Token.EPSILON)
                && !next.contains(parser.getCurrentToken().getType())) {
            throw failure(parser.getCurrentToken(), parser.getExpectedTokens());
        }
    }

    @Override
    public Token recoverInline(Parser parser) {
        throw failure(parser.getCurrentToken(), parser.getExpectedTokens());
    }

    @Override
    public void reportError(Parser parser, RecognitionException error) {
        Token found = error.getOffendingToken();
        boolean atChoice = found.getTokenIndex() == parser.getCurrentToken().getTokenIndex();
        throw failure(found, atChoice ? error.getExpectedTokens() : new IntervalSet());
    }

    private InputException failure(Token found, IntervalSet expected) {
        Token before = source.tokens.get(Math.max(0, found.getTokenIndex() - 1));
        if (found.getType() == PrismParser.OPEN
                && before.getType() == PrismParser.NAME
                && before.getStopIndex() + 1 == found.getStartIndex()) {
            return source.place(before).unknown("function", before.getText(), ExpressionReader.FUNCTIONS.keySet());
        }
        String message = expected.isNil()
                ? "unexpected " + describe(found)
                : "expected " + describe(expected) + " but found " + describe(found);
        return source.place(found).error(message + advice(before, found, expected));
    }

    private static String advice(Token before, Token found, IntervalSet expected) {
        String text = found.getText();
        if (found.getType() != PrismParser.NAME && text.matches("[A-Za-z]+") && expected.contains(PrismParser.NAME)) {
            return text.matches("[FGX]") && expected.contains(PrismParser.INTEGER)
                    ? ", which is a reserved word; a temporal operator inside a condition needs parentheses"
                    : ", which is a reserved word";
        }
        if (found.getType() == PrismParser.PRIMED) {
            return "; write each assignment in parentheses, as in (x'=1) & (y'=0)";
        }
        if (text.equals("\"")) {
            return ", which is not closed on its line";
        }
        return before.getLine() < found.getLine() && expected.contains(PrismParser.SEMICOLON)
                ? "; is a ';' missing at the end of line " + before.getLine() + "?"
                : "";
    }

    private static String describe(Token token) {
        if (token.getType() == Token.EOF) {
            return "the end of the text";
        }
        String text = token.getText();
        if (token.getType() == PrismParser.STRAY && (text.charAt(0) < ' ' || text.charAt(0) > '~')) {
            return String.format(Locale.ROOT, "the character U+%04X", text.codePointAt(0));
        }
        return Quotes.of(text);
    }

    private static String describe(IntervalSet expected) {
        if (expected.contains(PrismParser.CTMC)) {
            return "a declaration such as const, formula, module, label or rewards";
        }
        boolean operand = expected.contains(PrismParser.INTEGER);
        List<String> names = new ArrayList<>(operand ? List.of("an expression") : List.of());
        (operand ? expected.subtract(OPERAND_STARTS) : expected).toList().forEach(type -> names.add(describe(type)));
        String last = names.remove(names.size() - 1);
        return names.isEmpty() ? last : String.join(", ", names) + " or " + last;
    }

    private static String describe(int type) {
        return switch (type) {
            case Token.EOF -> "the end of the text";
            case PrismParser.NAME -> "a name";
            case PrismParser.R -> "'R'";
            case PrismParser.PRIMED -> "a primed variable such as x'";
            case PrismParser.QUOTED -> "a name in double quotes";
            default -> PrismParser.VOCABULARY.getDisplayName(type);
        };
    }
}
