package java.io;

import jdk.internal.vm.Descriptors;
import jdk.internal.vm.LibC;
import jdk.internal.vm.Posix;

final class RandomAccessFile_ {
    private FileDescriptor fd;

    void open0(String path, int mode) throws FileNotFoundException {
        // The bits of mode are: read only, read and write, sync, data sync.
        Descriptors.open(fd, path, ((mode & 2) != 0 ? Posix.READ_WRITE | Posix.CREATE : 0)
                | ((mode & 4) != 0 ? Posix.SYNC : 0) | ((mode & 8) != 0 ? Posix.DATA_SYNC : 0));
    }

    int read0() throws IOException { return Descriptors.read(fd); }
    void write0(int value) throws IOException { Descriptors.write(fd, value); }
    long getFilePointer() throws IOException { return Descriptors.seek(fd, 0, Posix.SEEK_CURRENT); }
    void seek0(long position) throws IOException { Descriptors.seek(fd, position, Posix.SEEK_SET); }
    long length() throws IOException { return Descriptors.stat(fd)[Posix.SIZE]; }

    int readBytes(byte[] bytes, int offset, int length) throws IOException {
        return Descriptors.read(fd, bytes, offset, length);
    }

    void writeBytes(byte[] bytes, int offset, int length) throws IOException {
        Descriptors.write(fd, bytes, offset, length);
    }

    void setLength(long length) throws IOException {
        Posix.check(LibC.ftruncate(Descriptors.get(fd), length));
        if (getFilePointer() > length) seek0(length);
    }
}
