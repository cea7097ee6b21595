package java.io;

import jdk.internal.vm.Descriptors;
import jdk.internal.vm.LibC;
import jdk.internal.vm.Native;
import jdk.internal.vm.Posix;

final class FileInputStream_ {
    private final FileDescriptor fd = null;

    void open0(String path) throws FileNotFoundException { Descriptors.open(fd, path, 0); }
    int read0() throws IOException { return Descriptors.read(fd); }
    long length0() throws IOException { return Descriptors.stat(fd)[Posix.SIZE]; }

    int readBytes(byte[] bytes, int offset, int length) throws IOException {
        return Descriptors.read(fd, bytes, offset, length);
    }

    long position0() throws IOException {
        return Math.max(LibC.lseek(Descriptors.get(fd), 0, Posix.SEEK_CURRENT), 0);
    }

    long skip0(long count) throws IOException {
        long start = Descriptors.seek(fd, 0, Posix.SEEK_CURRENT);
        return Descriptors.seek(fd, count, Posix.SEEK_CURRENT) - start;
    }

    int available0() throws IOException {
        long[] status = Descriptors.stat(fd);
        long count = (status[Posix.MODE] & Posix.KIND_MASK) == Posix.REGULAR
                ? status[Posix.SIZE] - position0() : Native.available(Descriptors.get(fd));
        return (int) Math.max(Math.min(count, Integer.MAX_VALUE), 0);
    }
}
