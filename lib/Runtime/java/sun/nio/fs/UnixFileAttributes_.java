package sun.nio.fs;

import jdk.internal.vm.Added;
import jdk.internal.vm.Posix;

final class UnixFileAttributes_ {
    private int st_mode, st_nlink, st_uid, st_gid;
    private long st_ino, st_dev, st_size, st_atime_sec, st_atime_nsec, st_mtime_sec, st_mtime_nsec,
            st_ctime_sec, st_ctime_nsec;

    @Added
    void fill(long[] status) {
        long second = 1000000000;
        st_mode = (int) status[Posix.MODE];
        st_nlink = (int) status[Posix.LINKS];
        st_uid = (int) status[Posix.USER];
        st_gid = (int) status[Posix.GROUP];
        st_ino = status[Posix.INODE];
        st_dev = status[Posix.DEVICE];
        st_size = status[Posix.SIZE];
        st_atime_sec = Math.floorDiv(status[Posix.ACCESSED], second);
        st_atime_nsec = Math.floorMod(status[Posix.ACCESSED], second);
        st_mtime_sec = Math.floorDiv(status[Posix.MODIFIED], second);
        st_mtime_nsec = Math.floorMod(status[Posix.MODIFIED], second);
        st_ctime_sec = Math.floorDiv(status[Posix.CHANGED], second);
        st_ctime_nsec = Math.floorMod(status[Posix.CHANGED], second);
    }
}
