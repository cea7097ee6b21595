package jdk.internal.vm;

import java.lang.reflect.InvocationTargetException;

/** The conversions of calls and array accesses by reflection. */
public final class Reflective {
    public static Object invoke(Member method, Object receiver, Object[] arguments)
            throws InvocationTargetException {
        int count = method.parameters.length;
        if ((arguments == null ? 0 : arguments.length) != count) {
            throw new IllegalArgumentException("wrong number of arguments");
        }
        Object[] references = new Object[count + 1];
        long[] primitives = new long[count + 1];
        references[0] = receiver;
        for (int i = 0; i < count; i++) {
            Class<?> type = method.parameters[i];
            if (type.isPrimitive()) {
                primitives[i + 1] = unbox(arguments[i], Class_.of(type).kind);
            } else if (arguments[i] == null || type.isInstance(arguments[i])) {
                references[i + 1] = arguments[i];
            } else {
                throw mismatch();
            }
        }
        Object result;
        try {
            result = Native.invoke(method.location, references, primitives);
        } catch (Throwable thrown) {
            throw new InvocationTargetException(thrown);
        }
        char kind = Class_.of(method.type).kind;
        return method.type.isPrimitive() && kind != 'V' ? box(primitives[0], kind) : result;
    }

    private static IllegalArgumentException mismatch() {
        return new IllegalArgumentException("argument type mismatch");
    }

    /** The bits of a box's value, widened to the primitive type with this letter (JLS 5.1.2). */
    public static long unbox(Object box, char kind) {
        if (box instanceof Boolean value && kind == 'Z') return value ? 1 : 0;
        if (box instanceof Character value && kind == 'C') return value;
        String widths = "BSIJFD";
        int rank = box instanceof Byte ? 0
                : box instanceof Short ? 1
                : box instanceof Integer || box instanceof Character ? 2
                : box instanceof Long ? 3
                : box instanceof Float ? 4
                : box instanceof Double ? 5 : widths.length();
        if (rank > widths.indexOf(kind)) throw mismatch();
        Number number = box instanceof Character value ? Integer.valueOf(value) : (Number) box;
        if (kind == 'F') return Float.floatToRawIntBits(number.floatValue());
        return kind == 'D' ? Double.doubleToRawLongBits(number.doubleValue()) : number.longValue();
    }

    public static Object box(long bits, char kind) {
        switch (kind) {
            case 'Z': return (byte) bits != 0;
            case 'B': return (byte) bits;
            case 'C': return (char) bits;
            case 'S': return (short) bits;
            case 'I': return (int) bits;
            case 'F': return Float.intBitsToFloat((int) bits);
            case 'D': return Double.longBitsToDouble(bits);
            default: return bits;
        }
    }

    /** The letter of the array's element type. */
    private static char getElementKind(Object array) {
        Class<?> component = array.getClass().getComponentType();
        if (component == null) throw new IllegalArgumentException("Argument is not an array");
        return Class_.of(component).kind;
    }

    public static int getLength(Object array) {
        getElementKind(array);
        return Native.lengthOf(array);
    }

    public static Object getElement(Object array, int index) {
        if (array instanceof Object[] objects) return objects[index];
        char kind = getElementKind(array);
        long[] bits = new long[1];
        Native.copy(array, Memory.getElementOffset(array, index), bits, Memory.ELEMENTS,
                1 << Native.classOf(array).elementShift);
        return box(bits[0], kind);
    }

    public static void setElement(Object array, int index, Object value) {
        if (array instanceof Object[] objects) {
            if (value != null && !array.getClass().getComponentType().isInstance(value)) {
                throw new IllegalArgumentException("array element type mismatch");
            }
            objects[index] = value;
            return;
        }
        long[] bits = {unbox(value, getElementKind(array))};
        Native.copy(bits, Memory.ELEMENTS, array, Memory.getElementOffset(array, index),
                1 << Native.classOf(array).elementShift);
    }

    /** For Array.getInt and its like, which do not unbox. */
    public static long getPrimitive(Object array, int index, char kind) {
        if (array instanceof Object[]) throw mismatch();
        return unbox(getElement(array, index), kind);
    }

    public static void setPrimitive(Object array, int index, Object value) {
        if (array instanceof Object[]) throw mismatch();
        setElement(array, index, value);
    }
}
