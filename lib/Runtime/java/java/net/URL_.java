package java.net;

import java.util.Hashtable;
import jdk.internal.vm.Added;

public final class URL_ {
    static Hashtable<String, URLStreamHandler> handlers;

    /** Lets a URL of this protocol be parsed from text. */
    @Added
    public static void register(String protocol, URLStreamHandler handler) {
        handlers.putIfAbsent(protocol, handler);
    }
}
