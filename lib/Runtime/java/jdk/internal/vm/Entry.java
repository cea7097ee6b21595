package jdk.internal.vm;

import jdk.internal.misc.Unsafe;

/** Where the C++ runtime enters Java. {@code name} is {@code jvmName} in Runtime.h. */
final class Entry {
    /** There may be no memory to make one when it is needed. */
    private static final OutOfMemoryError OUT_OF_MEMORY = new OutOfMemoryError("Java heap space");

    @Root
    static int main(int count, long vector) {
        Thread_ thread = Thread_.attachMain();
        System_.openStreams();
        String[] arguments = new String[count - 1];
        for (int i = 1; i < count; i++) {
            arguments[i - 1] = Posix.toString(Unsafe.getUnsafe().getLong(vector + 8L * i));
        }
        int status = 0;
        try {
            Initialization.initialize(Image.mainClass);
            Native.invoke(Image.main, new Object[] {null, arguments}, null);
        } catch (Throwable uncaught) {
            status = 1;
            thread.report(uncaught);
        }
        thread.finish();
        Threads.awaitAll();
        Shutdown_.atEndOfMain();
        LibC._exit(status);
        return status;
    }

    @Root
    static void runThread(Thread thread) {
        Thread_ self = (Thread_) (Object) thread;
        try {
            thread.run();
        } catch (Throwable uncaught) {
            self.report(uncaught);
        }
        self.finish();
    }

    @Root
    static void outOfMemory() {
        throw OUT_OF_MEMORY;
    }

    @Root
    static void notLockOwner() {
        throw new IllegalMonitorStateException("current thread is not owner");
    }
}
