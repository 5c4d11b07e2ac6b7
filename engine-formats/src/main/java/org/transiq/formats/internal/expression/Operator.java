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
    NEGATE("-"),
    POWER("^"),
    PRODUCT("*"),
    DIVIDE("/"),
    SUM("+"),
    LESS("<"),
    AT_MOST("<="),
    AT_LEAST(">="),
    GREATER(">"),
    EQUAL("="),
    UNEQUAL("!="),
    NOT("!"),
    AND("&"),
    OR("|"),
    IFF("<=>"),
    IMPLIES("=>"),
    CONDITIONAL("? :"),
    MIN("min"),
    MAX("max"),
    FLOOR("floor"),
    CEIL("ceil"),
    ROUND("round"),
    MOD("mod"),
    LOG("log");

    private final String symbol;

    Operator(String symbol) {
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
