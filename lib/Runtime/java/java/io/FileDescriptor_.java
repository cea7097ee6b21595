package java.io;

import jdk.internal.vm.LibC;
import jdk.internal.vm.Native;
import jdk.internal.vm.Posix;

public final class FileDescriptor_ {
    public int fd;
    public boolean append;

    static long getHandle(int file) { return -1; }
    static boolean getAppend(int file) { return false; }

    void sync() throws SyncFailedException {
        if (LibC.fsync(fd) < 0) throw new SyncFailedException("sync failed");
    }

    void close0() throws IOException {
        int file = fd;
        fd = -1;
        // The numbers of the standard streams must not be given to other files.
        if (file > 2 && LibC.close(file) < 0 && Native.errno() != Posix.EINTR) Posix.check(-1);
    }
}
