package java.util;

import jdk.internal.vm.Native;

/** The JDK finds this out by parsing generic signatures. */
final class HashMap_ {
    static Class<?> comparableClassFor(Object key) {
        return key instanceof Comparable && Native.classOf(key).isSelfComparable ? key.getClass() : null;
    }
}
