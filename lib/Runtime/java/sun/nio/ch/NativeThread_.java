package sun.nio.ch;

/** Files never block, so no thread needs a signal when a channel closes. */
final class NativeThread_ {
    static {}

    static long current() { return -1; }
    static void signal(long thread) {}
    static boolean supportPendingSignals() { return false; }
}
