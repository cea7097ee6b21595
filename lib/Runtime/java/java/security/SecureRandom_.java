package java.security;

import jdk.internal.vm.Added;
import jdk.internal.vm.LibC;
import jdk.internal.vm.Memory;
import jdk.internal.vm.Native;
import jdk.internal.vm.Posix;

/** It reads the kernel's generator, which needs no seed, and uses no provider. */
final class SecureRandom_ {
    static {}

    void getDefaultPRNG(boolean isSeeded, byte[] seed) {}
    boolean getThreadSafe() { return true; }
    void setSeed(byte[] seed) {}
    String toString_() { return "NativePRNG"; }
    byte[] generateSeed(int count) { return getSeed(count); }

    static byte[] getSeed(int count) {
        byte[] bytes = new byte[count];
        fill(bytes);
        return bytes;
    }

    void nextBytes(byte[] bytes) {
        fill(bytes);
    }

    @Added
    private static void fill(byte[] bytes) {
        for (int done = 0; done < bytes.length; ) {
            long count = LibC.getrandom(bytes, (long) Memory.ELEMENTS + done, bytes.length - done, 0);
            if (count < 0 && Native.errno() != Posix.EINTR) {
                throw new InternalError(Posix.describeError());
            }
            done += (int) Math.max(count, 0);
        }
    }
}
