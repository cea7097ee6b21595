package jdk.internal.vm;

import java.util.HashMap;

/** The table of String.intern, which starts with the program's literals. */
public final class Interner {
    private static final HashMap<String, String> STRINGS = new HashMap<>();

    static {
        for (String literal : Image.literals) STRINGS.put(literal, literal);
    }

    public static synchronized String intern(String text) {
        String known = STRINGS.putIfAbsent(text, text);
        return known == null ? text : known;
    }
}
