package jdk.internal.misc;

final class UnsafeConstants_ {
    static final int ADDRESS_SIZE0, PAGE_SIZE;
    static final boolean UNALIGNED_ACCESS;

    static {
        ADDRESS_SIZE0 = 8;
        PAGE_SIZE = 4096;
        UNALIGNED_ACCESS = true;
    }
}
