package java.lang;

import jdk.internal.vm.Native;

final class Integer_ {
    static int bitCount(int value) { return Native.bitCount(value); }
    static int numberOfLeadingZeros(int value) { return Native.leadingZeros(value); }
    static int numberOfTrailingZeros(int value) { return Native.trailingZeros(value); }
}
