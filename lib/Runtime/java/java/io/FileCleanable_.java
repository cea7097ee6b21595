package java.io;

/** A file that the program does not close stays open. */
final class FileCleanable_ {
    static void register(FileDescriptor file) {}
    static void unregister(FileDescriptor file) {}
}
