package jdk.internal.misc;

import java.lang.reflect.Field;
import java.lang.reflect.Field_;
import java.lang.reflect.Modifier;
import jdk.internal.vm.Faults;
import jdk.internal.vm.Initialization;
import jdk.internal.vm.LibC;
import jdk.internal.vm.Memory;
import jdk.internal.vm.Native;
import jdk.internal.vm.Threads;

/** The loads, stores and compare-and-sets stay native, and become instructions. */
final class Unsafe_ {
    int arrayBaseOffset0(Class<?> array) { return Memory.ELEMENTS; }
    int arrayIndexScale0(Class<?> array) { return 1 << Class_.of(array).elementShift; }
    long objectFieldOffset0(Field field) { return Field_.locate(field); }
    long staticFieldOffset0(Field field) { return Field_.locate(field); }
    Object staticFieldBase0(Field field) { return null; }

    /** The linker answers where the class and the name are constants. */
    long objectFieldOffset1(Class<?> owner, String name) {
        Faults.unsupported("Unsafe.objectFieldOffset with a name that is not a constant");
        return 0;
    }

    boolean shouldBeInitialized0(Class<?> type) { return !Initialization.isDone(Class_.of(type)); }
    void ensureClassInitialized0(Class<?> type) { Initialization.initialize(Class_.of(type)); }
    void throwException(Throwable exception) { Faults.<RuntimeException>rethrow(exception); }

    Object allocateInstance(Class<?> type) throws InstantiationException {
        if (Modifier.isAbstract(type.getModifiers())) throw new InstantiationException(type.getName());
        ensureClassInitialized0(type);
        return Memory.newObject(Class_.of(type));
    }

    void loadFence() { Native.fence(); }
    void storeFence() { Native.fence(); }
    void fullFence() { Native.fence(); }

    void unpark(Object thread) {
        if (thread != null) ((Thread_) thread).unpark();
    }

    void park(boolean isAbsolute, long time) {
        long nanoseconds = !isAbsolute ? (time == 0 ? -1 : Math.max(time, 0))
                : Threads.toNanoseconds(Math.max(Math.max(time, 0) - System.currentTimeMillis(), 0));
        Thread_ self = Thread_.current();
        Native.park(self.startWaiting(nanoseconds) ? nanoseconds : 0);
        self.stopWaiting();
    }

    long allocateMemory0(long size) { return LibC.malloc(size); }
    long reallocateMemory0(long address, long size) { return LibC.realloc(address, size); }
    void freeMemory0(long address) { LibC.free(address); }

    void setMemory0(Object base, long offset, long count, byte value) {
        for (long i = 0; i < count; i++) Unsafe.getUnsafe().putByte(base, offset + i, value);
    }

    void copyMemory0(Object source, long from, Object sink, long to, long count) {
        Native.move(source, from, sink, to, count);
    }

    void copySwapMemory0(Object source, long from, Object sink, long to, long count, long size) {
        copyMemory0(source, from, sink, to, count);
        Unsafe unsafe = Unsafe.getUnsafe();
        for (long start = to; start < to + count; start += size) {
            for (long low = start, high = start + size - 1; low < high; low++, high--) {
                byte first = unsafe.getByte(sink, low);
                unsafe.putByte(sink, low, unsafe.getByte(sink, high));
                unsafe.putByte(sink, high, first);
            }
        }
    }
}
