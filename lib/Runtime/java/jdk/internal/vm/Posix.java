package jdk.internal.vm;

import java.io.IOException;
import java.util.Arrays;
import jdk.internal.misc.Unsafe;
import sun.nio.cs.UTF_8;

/** Strings and errors as the C library has them. Names of files are in UTF-8. */
public final class Posix {
    /** The flags of open on Linux. It reads if it has neither of the first two. */
    public static final int WRITE_ONLY = 1, READ_WRITE = 2, CREATE = 0100, EXCLUSIVE = 0200,
            TRUNCATE = 01000, APPEND = 02000, DATA_SYNC = 010000, SYNC = 04010000;
    /** Where Native.stat stores each result. */
    public static final int MODE = 0, SIZE = 1, DEVICE = 2, INODE = 3, LINKS = 4, USER = 5,
            GROUP = 6, ACCESSED = 7, MODIFIED = 8, CHANGED = 9;
    public static final int KIND_MASK = 0170000, DIRECTORY = 0040000, REGULAR = 0100000;
    public static final int SEEK_SET = 0, SEEK_CURRENT = 1;
    public static final int EINTR = 4, EEXIST = 17;

    public static byte[] toCString(String text) {
        byte[] bytes = text.getBytes(UTF_8.INSTANCE);
        return Arrays.copyOf(bytes, bytes.length + 1);
    }

    public static byte[] toBytes(long string) {
        int length = 0;
        while (Unsafe.getUnsafe().getByte(string + length) != 0) length++;
        byte[] bytes = new byte[length];
        Native.move(null, string, bytes, Memory.ELEMENTS, length);
        return bytes;
    }

    public static String toString(long string) {
        return new String(toBytes(string), UTF_8.INSTANCE);
    }

    /** The text of a string from malloc, which it frees, or `otherwise` if that is null. */
    public static String take(long string, String otherwise) {
        if (string == 0) return otherwise;
        String text = toString(string);
        LibC.free(string);
        return text;
    }

    public static String describeError() {
        return toString(LibC.strerror(Native.errno()));
    }

    /** Gives `result`, or throws if it is negative. */
    public static long check(long result) throws IOException {
        if (result < 0) throw new IOException(describeError());
        return result;
    }

    /** Of the path, or of the open file if that is 0. Null on an error. */
    public static long[] stat(int file, long path, boolean followsLinks) {
        long[] results = new long[CHANGED + 1];
        return Native.stat(file, path, followsLinks, results) < 0 ? null : results;
    }

    public static long[] stat(byte[] path) {
        long[] results = new long[CHANGED + 1];
        return Native.stat(-1, path, true, results) < 0 ? null : results;
    }
}
