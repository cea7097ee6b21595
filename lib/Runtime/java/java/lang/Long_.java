package java.lang;

import jdk.internal.vm.Native;

final class Long_ {
    static int bitCount(long value) { return Native.bitCount(value); }
    static int numberOfLeadingZeros(long value) { return Native.leadingZeros(value); }
    static int numberOfTrailingZeros(long value) { return Native.trailingZeros(value); }
}
