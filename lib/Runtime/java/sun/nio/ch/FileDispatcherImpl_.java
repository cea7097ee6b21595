package sun.nio.ch;

import java.io.FileDescriptor;
import java.io.IOException;
import jdk.internal.vm.Added;
import jdk.internal.vm.Descriptors;
import jdk.internal.vm.LibC;
import jdk.internal.vm.Native;
import jdk.internal.vm.Posix;

final class FileDispatcherImpl_ {
    /** A count as the channels take it. Nothing read is the end of the file. */
    @Added
    private static int toStatus(long count, boolean isRead) throws IOException {
        if (count < 0 && Native.errno() == Posix.EINTR) return IOStatus.INTERRUPTED;
        return Posix.check(count) == 0 && isRead ? IOStatus.EOF : (int) count;
    }

    static void init() {}
    static void preClose0(FileDescriptor file) {}
    static boolean canTransferToFromOverlappedMap0() { return true; }
    static void closeIntFD(int file) throws IOException { Posix.check(LibC.close(file)); }
    static long size0(FileDescriptor file) throws IOException { return Descriptors.stat(file)[Posix.SIZE]; }

    static int read0(FileDescriptor file, long address, int length) throws IOException {
        return toStatus(LibC.read(Descriptors.get(file), address, length), true);
    }

    static int pread0(FileDescriptor file, long address, int length, long at) throws IOException {
        return toStatus(LibC.pread(Descriptors.get(file), address, length, at), true);
    }

    static long readv0(FileDescriptor file, long vector, int count) throws IOException {
        return toStatus(LibC.readv(Descriptors.get(file), vector, count), true);
    }

    static int write0(FileDescriptor file, long address, int length) throws IOException {
        return toStatus(LibC.write(Descriptors.get(file), address, length), false);
    }

    static int pwrite0(FileDescriptor file, long address, int length, long at) throws IOException {
        return toStatus(LibC.pwrite(Descriptors.get(file), address, length, at), false);
    }

    static long writev0(FileDescriptor file, long vector, int count) throws IOException {
        return toStatus(LibC.writev(Descriptors.get(file), vector, count), false);
    }

    static int force0(FileDescriptor file, boolean metadata) throws IOException {
        return toStatus(LibC.fsync(Descriptors.get(file)), false);
    }

    static int truncate0(FileDescriptor file, long size) throws IOException {
        return toStatus(LibC.ftruncate(Descriptors.get(file), size), false);
    }

    /** A negative offset only asks for the position. */
    static long seek0(FileDescriptor file, long offset) throws IOException {
        return offset < 0 ? Descriptors.seek(file, 0, Posix.SEEK_CURRENT)
                : Descriptors.seek(file, offset, Posix.SEEK_SET);
    }
}
