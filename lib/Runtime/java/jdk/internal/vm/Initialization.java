package jdk.internal.vm;

/** Initialises at run time the classes that the linker could not (JVMS 5.5). */
public final class Initialization {
    /** The linker writes the first three. */
    private static final int DONE = 0, PENDING = 1, LEFT_OUT = 2, RUNNING = 3, FAILED = 4;
    private static final Object LOCK = new Object();

    public static boolean isDone(Class_ type) {
        synchronized (LOCK) {
            return type.state == DONE;
        }
    }

    @Root
    public static void initialize(Class_ type) {
        // The class's own initialiser comes here often, and only that thread can see itself.
        if (type.initializingThread == Native.currentThread() || !claim(type)) return;
        int outcome = FAILED;
        try {
            for (Class_ before : type.prerequisites) initialize(before);
            if (type.initializer != 0) Native.run(type.initializer);
            outcome = DONE;
        } catch (Error error) {
            throw error;
        } catch (Throwable exception) {
            throw new ExceptionInInitializerError(exception);
        } finally {
            synchronized (LOCK) {
                type.initializingThread = null;
                Native.fence();
                type.state = outcome;
                LOCK.notifyAll();
            }
        }
    }

    /** Whether this thread is to run the initialiser. It waits for any other that does. */
    private static boolean claim(Class_ type) {
        synchronized (LOCK) {
            while (type.state == RUNNING) {
                Native.resetInterrupt();
                Native.waitOn(LOCK, -1);
            }
            if (type.state == FAILED) {
                throw new NoClassDefFoundError("Could not initialize class " + type.name);
            }
            if (type.state == LEFT_OUT) {
                throw new UnsupportedFeatureError(
                        "initialising " + type.name + ", which no reflection configuration lists");
            }
            if (type.state != PENDING) return false;
            type.state = RUNNING;
            type.initializingThread = Native.currentThread();
            return true;
        }
    }
}
