package org.transiq.core.internal;

/** Makes a piece of a user's text safe to show. */
public final class Quotes {
    private static final int LONGEST = 60;

    private Quotes() {}

    /** Returns the text in quotation marks, shortened and on one line. */
    public static String of(String text) {
        return "'" + abridge(text) + "'";
    }

    public static String abridge(String text) {
        return printable(text.length() <= LONGEST ? text : text.substring(0, LONGEST) + "...");
    }

    /** Replaces control characters, which could break a line or drive a terminal. */
    public static String printable(String text) {
        char[] characters = text.toCharArray();
        for (int i = 0; i < characters.length; i++) {
            characters[i] = Character.isISOControl(characters[i]) ? ' ' : characters[i];
        }
        return new String(characters);
    }
}
