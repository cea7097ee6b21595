package jdk.internal.vm;

import java.io.FileDescriptor;
import java.io.FileDescriptor_;
import java.io.FileNotFoundException;
import java.io.IOException;

/** What the streams of java.io do with a file descriptor. */
public final class Descriptors {
    public static void open(FileDescriptor target, String path, int flags)
            throws FileNotFoundException {
        int file = Native.open(Posix.toCString(path), flags, 0666);
        if (file < 0) throw new FileNotFoundException(path + " (" + Posix.describeError() + ")");
        long[] status = Posix.stat(file, 0, true);
        if (status != null && (status[Posix.MODE] & Posix.KIND_MASK) == Posix.DIRECTORY) {
            LibC.close(file);
            throw new FileNotFoundException(path + " (Is a directory)");
        }
        FileDescriptor_ descriptor = (FileDescriptor_) (Object) target;
        descriptor.fd = file;
        descriptor.append = (flags & Posix.APPEND) != 0;
    }

    public static int get(FileDescriptor descriptor) throws IOException {
        int file = ((FileDescriptor_) (Object) descriptor).fd;
        if (file < 0) throw new IOException("Stream Closed");
        return file;
    }

    private static long locate(byte[] bytes, int offset, int length) {
        if ((offset | length) < 0 || length > bytes.length - offset) {
            throw new IndexOutOfBoundsException();
        }
        return (long) Memory.ELEMENTS + offset;
    }

    public static int read(FileDescriptor from, byte[] bytes, int offset, int length)
            throws IOException {
        long start = locate(bytes, offset, length);
        if (length == 0) return 0;
        long count;
        do {
            count = LibC.read(get(from), bytes, start, length);
        } while (count < 0 && Native.errno() == Posix.EINTR);
        return Posix.check(count) == 0 ? -1 : (int) count;
    }

    public static int read(FileDescriptor from) throws IOException {
        byte[] one = new byte[1];
        return read(from, one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    public static void write(FileDescriptor to, byte[] bytes, int offset, int length)
            throws IOException {
        long start = locate(bytes, offset, length);
        while (length > 0) {
            long count = LibC.write(get(to), bytes, start, length);
            if (count < 0 && Native.errno() == Posix.EINTR) continue;
            start += Posix.check(count);
            length -= (int) count;
        }
    }

    public static void write(FileDescriptor to, int value) throws IOException {
        write(to, new byte[] {(byte) value}, 0, 1);
    }

    public static long seek(FileDescriptor file, long offset, int whence) throws IOException {
        return Posix.check(LibC.lseek(get(file), offset, whence));
    }

    public static long[] stat(FileDescriptor file) throws IOException {
        long[] status = Posix.stat(get(file), 0, true);
        if (status == null) throw new IOException(Posix.describeError());
        return status;
    }
}
