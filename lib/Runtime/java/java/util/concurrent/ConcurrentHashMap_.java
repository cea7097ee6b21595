package java.util.concurrent;

import jdk.internal.misc.Unsafe;
import jdk.internal.vm.Memory;
import jdk.internal.vm.Native;

final class ConcurrentHashMap_ {
    /** Only a hint for splitting work. As a constant, it lets the linker build maps. */
    static final int NCPU;
    private static final Unsafe U;
    private static final long SIZECTL, TRANSFERINDEX, BASECOUNT, CELLSBUSY, CELLVALUE;
    private static final int ABASE, ASHIFT;

    static {
        NCPU = 8;
        U = Unsafe.getUnsafe();
        SIZECTL = U.objectFieldOffset(ConcurrentHashMap.class, "sizeCtl");
        TRANSFERINDEX = U.objectFieldOffset(ConcurrentHashMap.class, "transferIndex");
        BASECOUNT = U.objectFieldOffset(ConcurrentHashMap.class, "baseCount");
        CELLSBUSY = U.objectFieldOffset(ConcurrentHashMap.class, "cellsBusy");
        CELLVALUE = U.objectFieldOffset(ConcurrentHashMap.CounterCell.class, "value");
        ABASE = Memory.ELEMENTS;
        ASHIFT = 3;
    }

    /** The JDK finds this out by parsing generic signatures. */
    static Class<?> comparableClassFor(Object key) {
        return key instanceof Comparable && Native.classOf(key).isSelfComparable ? key.getClass() : null;
    }
}
