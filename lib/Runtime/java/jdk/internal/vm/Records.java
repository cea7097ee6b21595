package jdk.internal.vm;

import java.util.Objects;

/** How the generated methods of a record treat each kind of component. */
public final class Records {
    public static boolean same(boolean a, boolean b) { return a == b; }
    public static boolean same(int a, int b) { return a == b; }
    public static boolean same(long a, long b) { return a == b; }
    public static boolean same(float a, float b) { return Float.compare(a, b) == 0; }
    public static boolean same(double a, double b) { return Double.compare(a, b) == 0; }
    public static boolean same(Object a, Object b) { return Objects.equals(a, b); }

    public static int hash(boolean value) { return Boolean.hashCode(value); }
    public static int hash(int value) { return value; }
    public static int hash(long value) { return Long.hashCode(value); }
    public static int hash(float value) { return Float.hashCode(value); }
    public static int hash(double value) { return Double.hashCode(value); }
    public static int hash(Object value) { return Objects.hashCode(value); }
}
