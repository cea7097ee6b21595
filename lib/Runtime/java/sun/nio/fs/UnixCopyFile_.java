package sun.nio.fs;

import jdk.internal.vm.LibC;
import jdk.internal.vm.Native;
import jdk.internal.vm.Posix;

final class UnixCopyFile_ {
    static void transfer(int to, int from, long cancellation) throws UnixException {
        byte[] buffer = new byte[1 << 16];
        for (long count; (count = LibC.read(from, Posix.addressOf(buffer, 0), buffer.length)) != 0; ) {
            for (long done = 0, step = count; done != count; done += step) {
                if (step > 0) step = LibC.write(to, Posix.addressOf(buffer, (int) done), count - done);
                if (step < 0) throw new UnixException(Native.errno());
            }
        }
    }
}
