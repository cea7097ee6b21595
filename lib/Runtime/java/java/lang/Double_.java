package java.lang;

import jdk.internal.vm.Native;

final class Double_ {
    static long doubleToRawLongBits(double value) { return Native.bitsOf(value); }
    static double longBitsToDouble(long bits) { return Native.withBits(bits); }
}
