package java.lang;

import jdk.internal.vm.Native;

final class Float_ {
    static int floatToRawIntBits(float value) { return Native.bitsOf(value); }
    static float intBitsToFloat(int bits) { return Native.withBits(bits); }
}
