package jdk.internal.vm;

/**
 * Functions of the C library, under their own names. A pointer to memory outside the heap is a
 * long. One into the heap is an array, for its first element, or an object and an offset in bytes.
 */
public final class LibC {
    public static native long read(int file, long buffer, long count);
    public static native long read(int file, Object base, long offset, long count);
    public static native long write(int file, long buffer, long count);
    public static native long write(int file, Object base, long offset, long count);
    public static native long pread(int file, long buffer, long count, long offset);
    public static native long pwrite(int file, long buffer, long count, long offset);
    public static native long readv(int file, long vector, int count);
    public static native long writev(int file, long vector, int count);
    public static native int fchmod(int file, int mode);
    public static native int fchown(int file, int user, int group);
    public static native long lseek(int file, long offset, int whence);
    public static native int ftruncate(int file, long length);
    public static native int fsync(int file);
    public static native int close(int file);

    public static native int access(long path, int mode);
    public static native int access(byte[] path, int mode);
    public static native int chmod(long path, int mode);
    public static native int chmod(byte[] path, int mode);
    public static native int mkdir(long path, int mode);
    public static native int mkdir(byte[] path, int mode);
    public static native int chown(long path, int user, int group);
    public static native int utimes(long path, long[] times);
    public static native int link(long from, long to);
    public static native int symlink(long from, long to);
    public static native long readlink(long path, byte[] buffer, long size);
    public static native int unlink(long path);
    public static native int rmdir(long path);
    public static native int remove(byte[] path);
    public static native int rename(long from, long to);
    public static native int rename(byte[] from, byte[] to);
    public static native long realpath(long path, long result);
    public static native long realpath(byte[] path, long result);
    public static native long getcwd(long buffer, long size);
    public static native long opendir(long path);
    public static native long opendir(byte[] path);
    public static native int closedir(long directory);

    public static native long getenv(byte[] name);
    public static native long getrandom(Object base, long offset, long count, int flags);
    public static native long strerror(int error);
    public static native long malloc(long size);
    public static native long realloc(long address, long size);
    public static native void free(long address);
    public static native int sched_yield();
    public static native void _exit(int status);

    public static native double sin(double value);
    public static native double cos(double value);
    public static native double tan(double value);
    public static native double asin(double value);
    public static native double acos(double value);
    public static native double atan(double value);
    public static native double atan2(double y, double x);
    public static native double sinh(double value);
    public static native double cosh(double value);
    public static native double tanh(double value);
    public static native double log(double value);
    public static native double log10(double value);
    public static native double log1p(double value);
    public static native double expm1(double value);
    public static native double remainder(double dividend, double divisor);
}
