package java.util.concurrent.atomic;

final class AtomicLong_ {
    static boolean VMSupportsCS8() { return true; }
}
