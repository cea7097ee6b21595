package sun.nio.fs;

import java.util.Arrays;
import jdk.internal.vm.Added;
import jdk.internal.vm.LibC;
import jdk.internal.vm.Native;
import jdk.internal.vm.Posix;

/** With no capabilities, the JDK keeps to the calls that take a path. */
final class UnixNativeDispatcher_ {
    @Added
    private static int check(int result) throws UnixException {
        if (result < 0) throw new UnixException(Native.errno());
        return result;
    }

    /** The bytes of a string from malloc, which it frees. */
    @Added
    private static byte[] take(long string) throws UnixException {
        if (string == 0) check(-1);
        byte[] bytes = Posix.toBytes(string);
        LibC.free(string);
        return bytes;
    }

    @Added
    private static void stat(int file, long path, boolean followsLinks, UnixFileAttributes into)
            throws UnixException {
        long[] status = Posix.stat(file, path, followsLinks);
        if (status == null) check(-1);
        ((UnixFileAttributes_) (Object) into).fill(status);
    }

    static int init() { return 0; }
    static byte[] getcwd() throws UnixException { return take(LibC.getcwd(0, 0)); }
    static byte[] realpath0(long path) throws UnixException { return take(LibC.realpath(path, 0)); }
    static byte[] strerror(int error) { return Posix.toBytes(LibC.strerror(error)); }
    static void close0(int file) { LibC.close(file); }
    static void link0(long from, long to) throws UnixException { check(LibC.link(from, to)); }
    static void symlink0(long from, long to) throws UnixException { check(LibC.symlink(from, to)); }
    static void rename0(long from, long to) throws UnixException { check(LibC.rename(from, to)); }
    static void unlink0(long path) throws UnixException { check(LibC.unlink(path)); }
    static void rmdir0(long path) throws UnixException { check(LibC.rmdir(path)); }
    static void mkdir0(long path, int mode) throws UnixException { check(LibC.mkdir(path, mode)); }
    static void chmod0(long path, int mode) throws UnixException { check(LibC.chmod(path, mode)); }
    static void fchmod(int file, int mode) throws UnixException { check(LibC.fchmod(file, mode)); }
    static void access0(long path, int mode) throws UnixException { check(LibC.access(path, mode)); }
    static boolean exists0(long path) { return LibC.access(path, 0) == 0; }
    static void closedir(long directory) throws UnixException { check(LibC.closedir(directory)); }

    static void chown0(long path, int user, int group) throws UnixException {
        check(LibC.chown(path, user, group));
    }

    static void fchown(int file, int user, int group) throws UnixException {
        check(LibC.fchown(file, user, group));
    }

    static int open0(long path, int flags, int mode) throws UnixException {
        return check(Native.open(path, flags, mode));
    }

    static void stat0(long path, UnixFileAttributes into) throws UnixException {
        stat(-1, path, true, into);
    }

    static void lstat0(long path, UnixFileAttributes into) throws UnixException {
        stat(-1, path, false, into);
    }

    static void fstat(int file, UnixFileAttributes into) throws UnixException {
        stat(file, 0, true, into);
    }

    static int stat1(long path) {
        long[] status = Posix.stat(-1, path, true);
        return status == null ? 0 : (int) status[Posix.MODE];
    }

    /** The times are in microseconds. */
    static void utimes0(long path, long accessed, long modified) throws UnixException {
        long[] times = {accessed / 1000000, accessed % 1000000, modified / 1000000, modified % 1000000};
        check(LibC.utimes(path, times));
    }

    static byte[] readlink0(long path) throws UnixException {
        byte[] target = new byte[4096];
        return Arrays.copyOf(target,
                check((int) LibC.readlink(path, target, target.length)));
    }

    static long opendir0(long path) throws UnixException {
        long directory = LibC.opendir(path);
        if (directory == 0) check(-1);
        return directory;
    }

    static byte[] readdir(long directory) {
        long name = Native.readDirectory(directory);
        return name == 0 ? null : Posix.toBytes(name);
    }
}
