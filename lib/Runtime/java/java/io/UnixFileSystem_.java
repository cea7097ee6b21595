package java.io;

import java.util.ArrayList;
import java.util.List;
import jdk.internal.vm.Added;
import jdk.internal.vm.LibC;
import jdk.internal.vm.Native;
import jdk.internal.vm.Posix;
import jdk.internal.vm.Threads;

final class UnixFileSystem_ {
    @Added
    private static byte[] pathOf(File file) {
        return Posix.toCString(file.getPath());
    }

    /** One result of stat, or 0 if that fails. */
    @Added
    private static long query(File file, int what) {
        long[] status = Posix.stat(pathOf(file));
        return status == null ? 0 : status[what];
    }

    long getLastModifiedTime(File file) { return query(file, Posix.MODIFIED) / 1000000; }
    long getLength(File file) { return query(file, Posix.SIZE); }
    boolean checkAccess(File file, int access) { return LibC.access(pathOf(file), access) == 0; }
    boolean delete0(File file) { return LibC.remove(pathOf(file)) == 0; }
    boolean createDirectory(File file) { return LibC.mkdir(pathOf(file), 0777) == 0; }
    boolean rename0(File from, File to) { return LibC.rename(pathOf(from), pathOf(to)) == 0; }
    boolean setReadOnly(File file) { return setPermission(file, FileSystem.ACCESS_WRITE, false, false); }
    long getNameMax0(String path) { return 255; }

    int getBooleanAttributes0(File file) {
        long kind = query(file, Posix.MODE) & Posix.KIND_MASK;
        return (kind != 0 ? FileSystem.BA_EXISTS : 0)
                | (kind == Posix.REGULAR ? FileSystem.BA_REGULAR : 0)
                | (kind == Posix.DIRECTORY ? FileSystem.BA_DIRECTORY : 0);
    }

    boolean setLastModifiedTime(File file, long milliseconds) {
        return Native.setModified(pathOf(file), Threads.toNanoseconds(milliseconds)) == 0;
    }

    boolean setPermission(File file, int access, boolean enable, boolean ownerOnly) {
        int mode = (int) query(file, Posix.MODE), bits = access * (ownerOnly ? 0100 : 0111);
        return LibC.chmod(pathOf(file), (enable ? mode | bits : mode & ~bits) & 07777) == 0;
    }

    boolean createFileExclusively(String path) throws IOException {
        int file = Native.open(
                Posix.toCString(path), Posix.READ_WRITE | Posix.CREATE | Posix.EXCLUSIVE, 0666);
        if (file < 0 && Native.errno() == Posix.EEXIST) return false;
        LibC.close((int) Posix.check(file));
        return true;
    }

    String[] list(File folder) {
        long directory = LibC.opendir(pathOf(folder));
        if (directory == 0) return null;
        List<String> names = new ArrayList<>();
        for (long entry; (entry = Native.readDirectory(directory)) != 0; ) {
            String name = Posix.toString(entry);
            if (!name.equals(".") && !name.equals("..")) names.add(name);
        }
        LibC.closedir(directory);
        return names.toArray(new String[0]);
    }

    /** Resolves the part of the absolute path that exists, and tidies the rest. */
    String canonicalize0(String path) {
        String resolved = Posix.take(LibC.realpath(Posix.toCString(path), 0), null);
        if (resolved != null) return resolved;
        int slash = path.lastIndexOf('/');
        String parent = slash <= 0 ? "/" : canonicalize0(path.substring(0, slash));
        String name = path.substring(slash + 1);
        if (name.equals("..")) return parent.substring(0, Math.max(parent.lastIndexOf('/'), 1));
        if (name.equals(".")) return parent;
        return parent.equals("/") ? parent + name : parent + "/" + name;
    }
}
