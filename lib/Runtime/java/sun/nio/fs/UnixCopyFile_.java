package sun.nio.fs;

import jdk.internal.vm.LibC;
import jdk.internal.vm.Memory;
import jdk.internal.vm.Native;

final class UnixCopyFile_ {
    static void transfer(int to, int from, long cancellation) throws UnixException {
        byte[] buffer = new byte[1 << 16];
        for (long count; (count = LibC.read(from, buffer, Memory.ELEMENTS, buffer.length)) != 0; ) {
            for (long done = 0, step = count; done != count; done += step) {
                if (step > 0) step = LibC.write(to, buffer, Memory.ELEMENTS + done, count - done);
                if (step < 0) throw new UnixException(Native.errno());
            }
        }
    }
}
