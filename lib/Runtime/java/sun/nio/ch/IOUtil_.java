package sun.nio.ch;

import java.io.FileDescriptor;
import java.io.FileDescriptor_;

final class IOUtil_ {
    static int iovMax() { return 1024; }
    static int fdVal(FileDescriptor file) { return ((FileDescriptor_) (Object) file).fd; }
}
