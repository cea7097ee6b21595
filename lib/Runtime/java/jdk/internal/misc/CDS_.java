package jdk.internal.misc;

/** There is no class data archive. */
final class CDS_ {
    static boolean isDumpingClassList0() { return false; }
    static boolean isDumpingArchive0() { return false; }
    static boolean isSharingEnabled0() { return false; }
    static void initializeFromArchive(Class<?> type) {}
    /** It fixes the order of Set.of and Map.of, so that the linker can build them. */
    static long getRandomSeedForDumping() { return 0x5eed; }
}
