package java.lang;

import java.util.Objects;
import jdk.internal.vm.Added;
import jdk.internal.vm.ApplicationLoader;
import jdk.internal.vm.LibC;
import jdk.internal.vm.Native;
import jdk.internal.vm.Threads;

public final class Thread_ {
    /** The values of threadStatus. */
    @Added private static final int TERMINATED = 2, RUNNABLE = 5;
    @Added public static final int WAITING = 0x11, TIMED_WAITING = 0x21;

    private volatile String name;
    private int priority;
    private boolean daemon;
    /** The runtime's ThreadState while the thread is alive, else 0. */
    private volatile long eetop;
    private volatile int threadStatus;
    private ThreadGroup group;
    private ClassLoader contextClassLoader;
    private long stackSize, tid;
    private Object blockerLock;
    /** False while contextClassLoader stands for the application's loader, which costs to make. */
    @Added private boolean hasContextLoader;

    private static native long nextThreadID();
    private native void dispatchUncaughtException(Throwable uncaught);
    private native void exit();

    /** The first thread has no parent to inherit from. */
    @Added
    private Thread_(ThreadGroup group) {
        this.group = group;
        name = "main";
        priority = Thread.NORM_PRIORITY;
        blockerLock = new Object();
        threadStatus = RUNNABLE;
        tid = nextThreadID();
        eetop = Native.attachThread(self());
        group.addUnstarted();
        group.add(self());
    }

    @Added
    public static Thread_ attachMain() {
        Threads.add(1);
        return new Thread_(ThreadGroup_.makeMain());
    }

    @Added
    private Thread self() {
        return (Thread) (Object) this;
    }

    @Added
    public static Thread_ current() {
        return (Thread_) (Object) Native.currentThread();
    }

    @Added
    public void report(Throwable uncaught) {
        try {
            dispatchUncaughtException(uncaught);
        } catch (Throwable ignored) {
            // The JVM goes on too if the handler fails.
        }
    }

    @Added
    public void finish() {
        try {
            exit();
        } catch (Throwable ignored) {
            // Those who join the thread must still be woken.
        }
        synchronized (this) {
            threadStatus = TERMINATED;
            eetop = 0;
            notifyAll();
        }
        if (!daemon) Threads.add(-1);
    }

    void start0() {
        long state = Native.newThread(self());
        if (!daemon) Threads.add(1);
        eetop = state;
        threadStatus = RUNNABLE;
        if (Native.startThread(state, stackSize)) return;
        eetop = 0;
        threadStatus = 0;
        if (!daemon) Threads.add(-1);
        throw new OutOfMemoryError("unable to create native thread");
    }

    static Thread currentThread() { return Native.currentThread(); }
    static void yield_() { LibC.sched_yield(); }
    static boolean holdsLock(Object object) { return Native.holdsLock(Objects.requireNonNull(object)); }
    static void clearInterruptEvent() {}
    void setPriority0(int ignored) {}
    void setNativeName(String ignored) {}
    StackTraceElement[] getStackTrace() { return new StackTraceElement[0]; }

    ClassLoader getContextClassLoader() {
        return hasContextLoader || contextClassLoader != null
                ? contextClassLoader : ApplicationLoader.INSTANCE;
    }

    void setContextClassLoader(ClassLoader loader) {
        contextClassLoader = loader;
        hasContextLoader = true;
    }

    void interrupt0() {
        long state = eetop;
        if (state != 0) Native.interrupt(state);
    }

    @Added
    public void unpark() {
        long state = eetop;
        if (state != 0) Native.unpark(state);
    }

    /**
     * False if the thread has been interrupted. An interrupter sets the flag before it signals, so
     * one that this misses ends the wait that follows.
     */
    @Added
    public boolean startWaiting(long nanoseconds) {
        Native.resetInterrupt();
        if (self().isInterrupted()) return false;
        threadStatus = nanoseconds < 0 ? WAITING : TIMED_WAITING;
        return true;
    }

    @Added
    public void stopWaiting() {
        threadStatus = RUNNABLE;
    }

    static void sleep(long milliseconds) throws InterruptedException {
        long nanoseconds = Threads.toNanoseconds(milliseconds);
        if (current().startWaiting(nanoseconds)) Native.sleep(nanoseconds);
        current().stopWaiting();
        if (Thread.interrupted()) throw new InterruptedException("sleep interrupted");
    }

    @Added
    static void waitOn(Object object, long milliseconds) throws InterruptedException {
        long nanoseconds = milliseconds == 0 ? -1 : Threads.toNanoseconds(milliseconds);
        if (!Native.holdsLock(object)) {
            throw new IllegalMonitorStateException("current thread is not owner");
        }
        boolean wasNotified = current().startWaiting(nanoseconds) && Native.waitOn(object, nanoseconds);
        current().stopWaiting();
        if (!wasNotified && Thread.interrupted()) throw new InterruptedException();
    }
}
