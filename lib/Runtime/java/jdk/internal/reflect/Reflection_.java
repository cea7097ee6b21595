package jdk.internal.reflect;

import java.util.Set;

/** An executable does not know a method's caller, so reflection checks no access. */
final class Reflection_ {
    // No member is hidden from reflection.
    static {}

    static void registerFieldsToFilter(Class<?> type, Set<String> names) {}
    static void registerMethodsToFilter(Class<?> type, Set<String> names) {}

    static Class<?> getCallerClass() { return Object.class; }
    static int getClassAccessFlags(Class<?> type) { return type.getModifiers(); }

    static boolean verifyMemberAccess(Class<?> caller, Class<?> owner, Class<?> target, int modifiers) {
        return true;
    }
}
