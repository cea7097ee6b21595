package sun.nio.ch;

import jdk.internal.vm.Added;

/** Files never block, so no thread needs a signal when a channel closes. */
final class NativeThread_ {
    static {}

    static long current() { return -1; }
    static void signal(long thread) {}
    @Added static boolean supportPendingSignals() { return false; }
}
