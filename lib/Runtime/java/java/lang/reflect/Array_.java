package java.lang.reflect;

import jdk.internal.vm.Memory;
import jdk.internal.vm.Reflective;

final class Array_ {
    static Object newArray(Class<?> component, int length) {
        return Memory.newArrayOf(Class_.of(component), length);
    }

    static Object multiNewArray(Class<?> component, int[] lengths) {
        if (lengths.length == 0) throw new IllegalArgumentException("Wrong number of dimensions");
        Class_ type = Class_.of(component);
        for (int i = 0; i < lengths.length; i++) type = Memory.getArrayClass(type);
        return Memory.newArrays(type, lengths);
    }

    static int getLength(Object array) { return Reflective.getLength(array); }
    static Object get(Object array, int i) { return Reflective.getElement(array, i); }
    static void set(Object array, int i, Object value) { Reflective.setElement(array, i, value); }

    static boolean getBoolean(Object array, int i) { return Reflective.getPrimitive(array, i, 'Z') != 0; }
    static byte getByte(Object array, int i) { return (byte) Reflective.getPrimitive(array, i, 'B'); }
    static char getChar(Object array, int i) { return (char) Reflective.getPrimitive(array, i, 'C'); }
    static short getShort(Object array, int i) { return (short) Reflective.getPrimitive(array, i, 'S'); }
    static int getInt(Object array, int i) { return (int) Reflective.getPrimitive(array, i, 'I'); }
    static long getLong(Object array, int i) { return Reflective.getPrimitive(array, i, 'J'); }

    static float getFloat(Object array, int i) {
        return Float.intBitsToFloat((int) Reflective.getPrimitive(array, i, 'F'));
    }

    static double getDouble(Object array, int i) {
        return Double.longBitsToDouble(Reflective.getPrimitive(array, i, 'D'));
    }

    static void setBoolean(Object array, int i, boolean v) { Reflective.setPrimitive(array, i, v); }
    static void setByte(Object array, int i, byte v) { Reflective.setPrimitive(array, i, v); }
    static void setChar(Object array, int i, char v) { Reflective.setPrimitive(array, i, v); }
    static void setShort(Object array, int i, short v) { Reflective.setPrimitive(array, i, v); }
    static void setInt(Object array, int i, int v) { Reflective.setPrimitive(array, i, v); }
    static void setLong(Object array, int i, long v) { Reflective.setPrimitive(array, i, v); }
    static void setFloat(Object array, int i, float v) { Reflective.setPrimitive(array, i, v); }
    static void setDouble(Object array, int i, double v) { Reflective.setPrimitive(array, i, v); }
}
