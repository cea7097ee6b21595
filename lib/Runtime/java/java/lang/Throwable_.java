package java.lang;

/** Stack traces are empty unless the program sets them. */
final class Throwable_ {
    private StackTraceElement[] stackTrace;

    Throwable fillInStackTrace(int unused) {
        return (Throwable) (Object) this;
    }

    synchronized StackTraceElement[] getOurStackTrace() {
        return stackTrace == null ? new StackTraceElement[0] : stackTrace;
    }
}
