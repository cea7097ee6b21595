package java.lang.reflect;

/** An executable does not know a method's caller, so reflection checks no access. */
final class AccessibleObject_ {
    void checkAccess(Class<?> caller, Class<?> owner, Class<?> target, int modifiers) {}
    boolean checkCanSetAccessible(Class<?> caller, Class<?> owner, boolean mustThrow) { return true; }
}
