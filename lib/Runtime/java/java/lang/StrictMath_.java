package java.lang;

import jdk.internal.vm.LibC;
import jdk.internal.vm.Native;

/** The natives whose results IEEE 754 fixes. */
final class StrictMath_ {
    static double sqrt(double value) { return Native.sqrt(value); }
    static double IEEEremainder(double a, double b) { return LibC.remainder(a, b); }
}
