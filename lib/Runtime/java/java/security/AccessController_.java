package java.security;

/** There is never a security manager, so there are no contexts. */
final class AccessController_ {
    static AccessControlContext getContext() { return null; }

    static <T> T executePrivileged(
            PrivilegedAction<T> action, AccessControlContext context, Class<?> caller) {
        return action.run();
    }

    static <T> T executePrivileged(
            PrivilegedExceptionAction<T> action, AccessControlContext context, Class<?> caller)
            throws Exception {
        return action.run();
    }

    static <T> T doPrivileged(PrivilegedAction<T> action, AccessControlContext context,
            Permission[] permissions) {
        return action.run();
    }
}
