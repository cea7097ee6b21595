package java.io;

import jdk.internal.vm.Descriptors;
import jdk.internal.vm.Posix;

final class FileOutputStream_ {
    private final FileDescriptor fd = null;

    void open0(String path, boolean append) throws FileNotFoundException {
        Descriptors.open(fd, path,
                Posix.WRITE_ONLY | Posix.CREATE | (append ? Posix.APPEND : Posix.TRUNCATE));
    }

    void write(int value, boolean append) throws IOException {
        Descriptors.write(fd, value);
    }

    void writeBytes(byte[] bytes, int offset, int length, boolean append) throws IOException {
        Descriptors.write(fd, bytes, offset, length);
    }
}
