package java.lang;

import jdk.internal.vm.LibC;

/** Math may be off by an ulp or two, so the C library serves. For StrictMath it would not. */
final class Math_ {
    static double sin(double value) { return LibC.sin(value); }
    static double cos(double value) { return LibC.cos(value); }
    static double tan(double value) { return LibC.tan(value); }
    static double asin(double value) { return LibC.asin(value); }
    static double acos(double value) { return LibC.acos(value); }
    static double atan(double value) { return LibC.atan(value); }
    static double atan2(double y, double x) { return LibC.atan2(y, x); }
    static double sinh(double value) { return LibC.sinh(value); }
    static double cosh(double value) { return LibC.cosh(value); }
    static double tanh(double value) { return LibC.tanh(value); }
    static double log(double value) { return LibC.log(value); }
    static double log10(double value) { return LibC.log10(value); }
    static double log1p(double value) { return LibC.log1p(value); }
    static double expm1(double value) { return LibC.expm1(value); }
}
