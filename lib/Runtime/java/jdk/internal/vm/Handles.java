package jdk.internal.vm;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Stands in for the methods of java.lang.invoke that have these names, with the receiver first.
 * The linker compiles the uses of a constant VarHandle, so no handle or lookup needs to exist.
 */
public final class Handles {
    public static MethodHandles.Lookup lookup() {
        return null;
    }

    public static MethodHandles.Lookup privateLookupIn(Class<?> type, MethodHandles.Lookup from) {
        return null;
    }

    public static VarHandle findVarHandle(
            MethodHandles.Lookup lookup, Class<?> owner, String name, Class<?> type) {
        return null;
    }

    public static VarHandle findStaticVarHandle(
            MethodHandles.Lookup lookup, Class<?> owner, String name, Class<?> type) {
        return null;
    }

    public static VarHandle arrayElementVarHandle(Class<?> array) {
        return null;
    }

    public static VarHandle byteArrayViewVarHandle(Class<?> view, ByteOrder order) {
        return null;
    }

    public static VarHandle withInvokeExactBehavior(VarHandle handle) {
        return handle;
    }

    public static Class<?> ensureInitialized(MethodHandles.Lookup lookup, Class<?> type) {
        Initialization.initialize(Class_.of(type));
        return type;
    }

    public static void fullFence() { Native.fence(); }
    public static void acquireFence() { Native.fence(); }
    public static void releaseFence() { Native.fence(); }
    public static void loadLoadFence() { Native.fence(); }
    public static void storeStoreFence() { Native.fence(); }
}
