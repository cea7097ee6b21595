package java.lang;

import jdk.internal.vm.Native;

final class Runtime_ {
    int availableProcessors() { return Native.processors(); }
    long freeMemory() { return Native.freeSize(); }
    long totalMemory() { return Native.heapSize(); }
    long maxMemory() { return Native.maxHeapSize(); }
    void gc() { Native.collect(); }
    void runFinalization() {}
}
