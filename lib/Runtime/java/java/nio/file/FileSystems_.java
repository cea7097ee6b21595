package java.nio.file;

/** No property can put another provider in the default's place. */
final class FileSystems_ {
    static FileSystem getDefault() { return sun.nio.fs.DefaultFileSystemProvider.theFileSystem(); }
}
