package org.transiq.formats.internal.expression;

/**
 * What a node of an expression does. Sums, products, conjunctions and disjunctions take any number of operands, so
 * that a long chain is not a deep one. A conditional takes pairs of a condition and a value, and then a last value.
 */
public enum Operator {
    LITERAL("a literal"),
    VARIABLE("a variable"),
    CONSTANT("a constant"),
    /** A constant that follows a schedule. */
    SCHEDULE("a schedule"),
    /** A part of a property whose value in each state is computed beforehand. */
    ANSWER("a property"),
    NEGATE("-", 11),
    POWER("^", 10),
    PRODUCT("*", 9),
    DIVIDE("/", 9),
    SUM("+", 8),
    LESS("<", 7),
    AT_MOST("<=", 7),
    AT_LEAST(">=", 7),
    GREATER(">", 7),
    EQUAL("=", 6),
    UNEQUAL("!=", 6),
    NOT("!", 5),
    AND("&", 4),
    OR("|", 3),
    IFF("<=>", 2),
    IMPLIES("=>", 1),
    CONDITIONAL("? :", 0),
    MIN("min"),
    MAX("max"),
    FLOOR("floor"),
    CEIL("ceil"),
    ROUND("round"),
    MOD("mod"),
    EXP("exp"),
    LOG("log");

    /** How tightly a prefix or infix operator binds. */
    public final int precedence;

    private final String symbol;

    Operator(String symbol) {
        this(symbol, Integer.MAX_VALUE);
    }

    Operator(String symbol, int precedence) {
        this.precedence = precedence;
        this.symbol = symbol;
    }

    /** Applies a relation. */
    public boolean holds(double left, double right) {
        return switch (this) {
            case LESS -> left < right;
            case AT_MOST -> left <= right;
            case AT_LEAST -> left >= right;
            case GREATER -> left > right;
            case EQUAL, IFF -> left == right;
            case UNEQUAL -> left != right;
            default -> throw new IllegalStateException(name() + " is no relation");
        };
    }

    @Override
    public String toString() {
        return symbol;
    }
}
