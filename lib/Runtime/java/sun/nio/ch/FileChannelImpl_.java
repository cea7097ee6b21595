package sun.nio.ch;

import java.io.FileDescriptor;

final class FileChannelImpl_ {
    /** The size of a page. */
    static long initIDs() { return 4096; }
    static int maxDirectTransferSize0() { return Integer.MAX_VALUE; }

    /** With these answers the JDK copies through a buffer. */
    long transferTo0(FileDescriptor from, long position, long count, FileDescriptor to) {
        return IOStatus.UNSUPPORTED;
    }

    long transferToTrustedChannel(long position, long count, java.nio.channels.WritableByteChannel to) {
        return IOStatus.UNSUPPORTED;
    }
}
