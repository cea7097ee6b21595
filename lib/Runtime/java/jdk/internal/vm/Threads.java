package jdk.internal.vm;

/** Counts the threads that keep the program alive. */
public final class Threads {
    private static final Object LOCK = new Object();
    private static int running;

    public static void add(int change) {
        synchronized (LOCK) {
            running += change;
            if (running == 0) LOCK.notifyAll();
        }
    }

    static void awaitAll() {
        synchronized (LOCK) {
            while (running > 0) {
                Native.resetInterrupt();
                Native.waitOn(LOCK, -1);
            }
        }
    }

    /** A time for the natives. It saturates. */
    public static long toNanoseconds(long milliseconds) {
        if (milliseconds < 0) throw new IllegalArgumentException("timeout value is negative");
        return milliseconds > Long.MAX_VALUE / 1000000 ? Long.MAX_VALUE : milliseconds * 1000000;
    }
}
