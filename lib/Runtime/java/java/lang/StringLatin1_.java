package java.lang;

import jdk.internal.vm.Memory;

/** Eight bytes at a time, where the JVM has its own machine code. */
final class StringLatin1_ {
    static boolean equals(byte[] a, byte[] b) {
        return a.length == b.length && Memory.mismatch(a, b, a.length) >= a.length;
    }

    static int compareTo(byte[] a, byte[] b) {
        int shorter = Math.min(a.length, b.length), index = Memory.mismatch(a, b, shorter);
        return index < shorter ? (a[index] & 0xff) - (b[index] & 0xff) : a.length - b.length;
    }
}
