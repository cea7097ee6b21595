package jdk.internal.misc;

import jdk.internal.vm.Native;

/** The system is up from the start, and was given no options. */
final class VM_ {
    static void initialize() {}
    static int initLevel() { return 4; }
    static boolean isBooted() { return true; }
    static boolean isModuleSystemInited() { return true; }
    static void awaitInitLevel(int level) {}
    static String getSavedProperty(String key) { return null; }
    static long maxDirectMemory() { return Long.MAX_VALUE; }

    static long getNanoTimeAdjustment(long seconds) {
        long now = Native.clock(false), difference = now / 1000000000 - seconds;
        return Math.abs(difference) >= 1L << 32 ? -1 : difference * 1000000000 + now % 1000000000;
    }
}
