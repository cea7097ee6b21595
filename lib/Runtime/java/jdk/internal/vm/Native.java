package jdk.internal.vm;

/** What Java cannot express. No reference that these take may be null. */
public final class Native {
    // The lowering turns these into instructions.

    /** The offset or address of the field that the linker notes on the call. */
    public static native long location();
    public static native Class_ classOf(Object object);
    public static native int numberOf(Object object);
    public static native int lengthOf(Object array);
    /** The eight bytes from `index`, a multiple of 8. Those past the end are arbitrary. */
    public static native long wordOf(byte[] array, long index);
    /** No other live object has this number. It does not keep the object alive. */
    public static native long identityOf(Object object);
    public static native Object newObject(int classNumber, long size);
    public static native Object newArray(int classNumber, long size, int length);
    public static native Object newLeafArray(int classNumber, long size, int length);
    public static native void copy(Object from, long fromOffset, Object to, long toOffset, long n);
    /** The same for addresses as Unsafe has them, whose objects may be null. */
    public static native void move(Object from, long fromOffset, Object to, long toOffset, long n);
    public static native void run(long initializer);
    public static native Object invoke(long invoker, Object[] references, long[] primitives);
    public static native void fence();

    public static native int bitsOf(float value);
    public static native long bitsOf(double value);
    public static native float withBits(int bits);
    public static native double withBits(long bits);
    public static native int bitCount(int value);
    public static native int bitCount(long value);
    public static native int leadingZeros(int value);
    public static native int leadingZeros(long value);
    public static native int trailingZeros(int value);
    public static native int trailingZeros(long value);
    public static native double sqrt(double value);

    // Runtime.h declares these.

    public static native void collect();
    public static native long heapSize();
    public static native long freeSize();
    public static native long maxHeapSize();

    public static native Thread currentThread();
    public static native long attachThread(Thread thread);
    public static native long newThread(Thread thread);
    public static native boolean startThread(long state, long stackSize);
    public static native boolean holdsLock(Object object);
    public static native boolean waitOn(Object object, long nanoseconds);
    public static native void sleep(long nanoseconds);
    public static native void park(long nanoseconds);
    public static native void notifyOn(Object object, boolean all);
    public static native void unpark(long state);
    public static native void interrupt(long state);
    public static native void resetInterrupt();

    public static native int errno();
    public static native long clock(boolean isMonotonic);
    public static native int processors();
    public static native long environment();
    public static native int open(long path, int flags, int mode);
    public static native int open(byte[] path, int flags, int mode);
    public static native int stat(int file, long path, boolean followsLinks, long[] results);
    public static native int stat(int file, byte[] path, boolean followsLinks, long[] results);
    public static native int setModified(byte[] path, long nanoseconds);
    public static native int available(int file);
    public static native long readDirectory(long directory);
}
