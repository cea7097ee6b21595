package jdk.internal.loader;

/** The natives of the JDK's own libraries are patched one by one. */
final class BootLoader_ {
    static {}

    static void loadLibrary(String name) {}
}
