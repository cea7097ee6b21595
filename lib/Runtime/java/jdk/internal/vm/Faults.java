package jdk.internal.vm;

/** Throws what the JVM itself would. */
public final class Faults {
    /** Copying it takes less stack than a constructor, and meets no check of the stack. */
    private static final Throwable STACK_OVERFLOW = new StackOverflowError().initCause(null);

    // Lowered code calls these.

    @Root
    public static void nullPointer() {
        throw new NullPointerException();
    }

    @Root
    public static void arrayIndex(int index, int length) {
        throw new ArrayIndexOutOfBoundsException(
                "Index " + index + " out of bounds for length " + length);
    }

    @Root
    public static void negativeSize(int length) {
        throw new NegativeArraySizeException(Integer.toString(length));
    }

    @Root
    public static void divisionByZero() {
        throw new ArithmeticException("/ by zero");
    }

    @Root
    public static void classCast(Object object, Class<?> type) {
        throw new ClassCastException("class " + object.getClass().getName()
                + " cannot be cast to class " + type.getName());
    }

    @Root
    public static void stackOverflow() {
        throw (StackOverflowError) Memory.cloneObject(STACK_OVERFLOW);
    }

    // Dispatch tables hold these, so they take no arguments.

    @Root
    public static void notImplemented() {
        incompatible("the receiver does not implement the requested interface");
    }

    @Root
    public static void conflictingMethods() {
        incompatible("Conflicting default methods");
    }

    @Root
    public static void abstractMethod() {
        abstractMethodNamed("the receiver does not implement the method");
    }

    @Root
    public static void hiddenMethod() {
        illegalAccess("the method that the receiver selects is not public");
    }

    // The linker puts these where an instruction fails to link.

    public static void unsupported(String feature) {
        throw new UnsupportedFeatureError(feature);
    }

    public static void unverifiable(String method) {
        throw new VerifyError(method);
    }

    public static void missingClass(String name) {
        throw new NoClassDefFoundError(name);
    }

    public static void missingClassUnlessNull(String name, Object subject) {
        if (subject != null) missingClass(name);
    }

    public static void missingField(String name) {
        throw new NoSuchFieldError(name);
    }

    public static void missingMethod(String name) {
        throw new NoSuchMethodError(name);
    }

    public static void illegalAccess(String message) {
        throw new IllegalAccessError(message);
    }

    public static void illegalAccessUnlessNull(String message, Object subject) {
        if (subject != null) illegalAccess(message);
    }

    public static void incompatible(String message) {
        throw new IncompatibleClassChangeError(message);
    }

    public static void abstractClass(String name) {
        throw new InstantiationError(name);
    }

    public static void abstractMethodNamed(String name) {
        throw new AbstractMethodError(name);
    }

    /** Throws a checked exception where javac would not allow it. */
    @SuppressWarnings("unchecked")
    public static <T extends Throwable> void rethrow(Throwable exception) throws T {
        throw (T) exception;
    }
}
