package jdk.internal.vm;

import java.util.Objects;

/** Allocating and copying where the class is known only at run time. See Target/Native/Layout.h. */
public final class Memory {
    public static final int HEADER = 8, ELEMENTS = 16;

    private static int getNumber(Class_ type) {
        if (type.number < 0) {
            throw new UnsupportedFeatureError(
                    "making a " + type.name + ", which no reflection configuration lists");
        }
        return type.number;
    }

    public static Object newObject(Class_ type) {
        return Native.newObject(getNumber(type), type.instanceSize);
    }

    public static Object newArray(Class_ type, int length) {
        if (length < 0) Faults.negativeSize(length);
        long size = ELEMENTS + ((long) length << type.elementShift);
        return type.componentType.isPrimitive()
                ? Native.newLeafArray(getNumber(type), size, length)
                : Native.newArray(getNumber(type), size, length);
    }

    public static Class_ getArrayClass(Class_ component) {
        if (component.kind == 'V') throw new IllegalArgumentException();
        if (component.arrayClass == null) {
            throw new UnsupportedFeatureError(
                    "making an array of " + component.name + ", which the program never names");
        }
        return component.arrayClass;
    }

    public static Object newArrayOf(Class_ component, int length) {
        return newArray(getArrayClass(component), length);
    }

    /** The instruction multianewarray. */
    public static Object newArrays(Class_ type, int[] lengths) {
        for (int length : lengths) {
            if (length < 0) Faults.negativeSize(length);
        }
        return fill(type, lengths, 0);
    }

    private static Object fill(Class_ type, int[] lengths, int level) {
        Object array = newArray(type, lengths[level]);
        if (level + 1 < lengths.length) {
            Object[] rows = (Object[]) array;
            Class_ row = Class_.of(type.componentType);
            for (int i = 0; i < rows.length; i++) rows[i] = fill(row, lengths, level + 1);
        }
        return array;
    }

    public static Object cloneObject(Object original) {
        int size = Native.classOf(original).instanceSize;
        Object copy = Native.newObject(Native.numberOf(original), size);
        Native.copy(original, HEADER, copy, HEADER, size - HEADER);
        return copy;
    }

    public static Object cloneArray(Object original) {
        if (original == null) Faults.nullPointer();
        Class_ type = Native.classOf(original);
        int length = Native.lengthOf(original);
        Object copy = newArray(type, length);
        Native.copy(original, ELEMENTS, copy, ELEMENTS, (long) length << type.elementShift);
        return copy;
    }

    /** The slow path of aastore. */
    @Root
    public static void checkStore(Object array, Object value) {
        if (value != null && !Native.classOf(array).componentType.isInstance(value)) {
            throw new ArrayStoreException(value.getClass().getName());
        }
    }

    /** What Unsafe takes for an element, after the checks of an array access. */
    public static long getElementOffset(Object array, int index) {
        if (array == null) Faults.nullPointer();
        int length = Native.lengthOf(array);
        if (index < 0 || index >= length) Faults.arrayIndex(index, length);
        return ELEMENTS + ((long) index << Native.classOf(array).elementShift);
    }

    /** The same for `size` bytes of an array of bytes. */
    public static long getViewOffset(byte[] array, int index, int size) {
        return ELEMENTS + (long) Objects.checkIndex(index, array.length - size + 1);
    }

    /** The first index at which the arrays differ, or `length` or more if none is below that. */
    public static int mismatch(byte[] a, byte[] b, int length) {
        for (long i = 0; i < length; i += 8) {
            long difference = Native.wordOf(a, i) ^ Native.wordOf(b, i);
            if (difference != 0) return (int) i + (Native.trailingZeros(difference) >> 3);
        }
        return length;
    }

    /** System.arraycopy. */
    public static void copy(Object source, int from, Object sink, int to, int count) {
        if (source == null || sink == null) Faults.nullPointer();
        int shift = Native.classOf(source).elementShift;
        if (shift < 0 || Native.numberOf(source) != Native.numberOf(sink)
                || !fits(source, from, count) || !fits(sink, to, count)) {
            copyWithChecks(source, from, sink, to, count);
            return;
        }
        move(source, from, sink, to, count, shift);
    }

    private static boolean fits(Object array, int start, int count) {
        return (start | count) >= 0 && count <= Native.lengthOf(array) - start;
    }

    private static void move(Object source, int from, Object sink, int to, int count, int shift) {
        Native.copy(source, ELEMENTS + ((long) from << shift), sink,
                ELEMENTS + ((long) to << shift), (long) count << shift);
    }

    private static void copyWithChecks(Object source, int from, Object sink, int to, int count) {
        Class<?> given = source.getClass().getComponentType();
        Class<?> taken = sink.getClass().getComponentType();
        if (given == null || taken == null
                || (given != taken && (given.isPrimitive() || taken.isPrimitive()))) {
            throw new ArrayStoreException("arraycopy: type mismatch: can not copy "
                    + source.getClass().getName() + " into " + sink.getClass().getName());
        }
        if (!fits(source, from, count) || !fits(sink, to, count)) {
            throw new ArrayIndexOutOfBoundsException("arraycopy: " + count + " elements from index "
                    + from + " of " + Native.lengthOf(source) + " to index " + to + " of "
                    + Native.lengthOf(sink));
        }
        if (taken == Object.class || taken.isAssignableFrom(given)) {
            move(source, from, sink, to, count, 3);
            return;
        }
        for (int i = 0; i < count; i++) ((Object[]) sink)[to + i] = ((Object[]) source)[from + i];
    }
}
