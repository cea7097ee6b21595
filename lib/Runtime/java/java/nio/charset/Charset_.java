package java.nio.charset;

import sun.nio.cs.UTF_8;

/** The default is UTF-8, and there are only the charsets that every JVM must have. */
final class Charset_ {
    private static native void checkName(String name);

    static Charset defaultCharset() { return UTF_8.INSTANCE; }

    static Charset lookup2(String name) {
        if (name.equals("UTF-8")) return UTF_8.INSTANCE;
        Charset[] all = {StandardCharsets.UTF_8, StandardCharsets.ISO_8859_1,
            StandardCharsets.US_ASCII, StandardCharsets.UTF_16, StandardCharsets.UTF_16BE,
            StandardCharsets.UTF_16LE};
        for (Charset charset : all) {
            if (charset.name().equalsIgnoreCase(name)) return charset;
            for (String alias : ((Charset_) (Object) charset).aliases) {
                if (alias.equalsIgnoreCase(name)) return charset;
            }
        }
        checkName(name);
        return null;
    }

    private final String[] aliases = null;
}
