package org.transiq.formats.internal.expression.parser;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.Interval;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.formats.internal.expression.Expr;
import org.transiq.formats.internal.expression.Place;
import org.transiq.formats.internal.expression.grammar.PrismLexer;
import org.transiq.formats.internal.expression.grammar.PrismParser;

/** A named text, cut into tokens within the limits on size and nesting. */
public final class Source {
    private static final int BYTES_PER_CHARACTER = 8;

    /** For the token itself, and its share of the trees that are made of it. */
    private static final int BYTES_PER_TOKEN = 500;

    private static final int TOKENS_BETWEEN_CHECKS = 1 << 12;

    private static final int LONGEST_TOKEN = 1000;

    public final String name;
    final Limits limits;
    public final List<Token> tokens = new ArrayList<>();

    public Source(String name, String text, Options options) {
        this.name = name;
        limits = options.limits();
        limits.require(Limits.Kind.FILE_BYTES, text.length(), name);
        double textBytes = (double) BYTES_PER_CHARACTER * text.length();
        Limits.requireMemory(textBytes, name);
        PrismLexer lexer =
                new PrismLexer(CharStreams.fromString(text.replace("\r\n", "\n").replace('\r', '\n')));
        Token token;
        do {
            token = lexer.nextToken();
            tokens.add(token);
            if (token.getStopIndex() - token.getStartIndex() >= LONGEST_TOKEN) {
                throw place(token).beyondLimit("a name or number can have at most " + LONGEST_TOKEN + " characters");
            }
            if (tokens.size() % TOKENS_BETWEEN_CHECKS == 0) {
                options.checkCancelled();
                if (textBytes + (double) BYTES_PER_TOKEN * tokens.size()
                        > Runtime.getRuntime().maxMemory() / 2.0) {
                    double expectedTokens = (double) tokens.size() * text.length() / token.getStopIndex();
                    Limits.requireMemory(textBytes + BYTES_PER_TOKEN * expectedTokens, name);
                }
            }
        } while (token.getType() != Token.EOF);
    }

    /** Returns a parser that throws at the first error. The grammar never needs more than SLL prediction. */
    public PrismParser parser() {
        PrismParser parser = new NestingParser();
        parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
        parser.setErrorHandler(new SyntaxErrors(this));
        return parser;
    }

    public Place place(Token token) {
        return new Place(name, token.getLine(), token.getCharPositionInLine() + 1);
    }

    public Place place(ParserRuleContext context) {
        return place(context.getStart());
    }

    /** Reads a rule that consists of signs and terms. */
    public Expr expression(ParserRuleContext context) {
        return new ExpressionReader(this, 0).inner(context);
    }

    /** Returns the text of a rule on one line, without comments. */
    String text(ParserRuleContext context) {
        StringBuilder text = new StringBuilder(context.getStart().getText());
        for (int i = context.getStart().getTokenIndex() + 1;
                i <= context.getStop().getTokenIndex();
                i++) {
            Token before = tokens.get(i - 1);
            Token token = tokens.get(i);
            Interval gap = Interval.of(before.getStopIndex() + 1, token.getStartIndex() - 1);
            text.append(
                    before.getLine() == token.getLine() ? token.getInputStream().getText(gap) : " ");
            text.append(token.getText());
        }
        return text.toString();
    }

    public static String unquoted(Token token) {
        String text = token.getText();
        return text.substring(1, text.length() - 1);
    }

    /**
     * Stops before deep nesting can overflow the stack. Every recursion passes through terms or a temporal operator.
     */
    private final class NestingParser extends PrismParser {
        private int depth;

        NestingParser() {
            super(new CommonTokenStream(new ListTokenSource(tokens)));
        }

        @Override
        public void enterRule(ParserRuleContext context, int state, int rule) {
            super.enterRule(context, state, rule);
            if (nests(context)) {
                place(context).requireNesting(depth++, limits);
            }
        }

        @Override
        public void exitRule() {
            if (nests(getContext())) {
                depth--;
            }
            super.exitRule();
        }

        private static boolean nests(ParserRuleContext context) {
            int rule = context.getRuleIndex();
            return rule == RULE_terms || rule == RULE_goal || context.getStart().getType() == X;
        }
    }
}
