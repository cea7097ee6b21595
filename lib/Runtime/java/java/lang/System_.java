package java.lang;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.Properties;
import jdk.internal.vm.Added;
import jdk.internal.vm.Late;
import jdk.internal.vm.Memory;
import jdk.internal.vm.Native;
import jdk.internal.vm.SystemProperties;
import sun.nio.cs.UTF_8;

public final class System_ {
    @Late static InputStream in;
    @Late static PrintStream out, err;

    static {
        setJavaLangAccess();
    }

    private static native void setJavaLangAccess();
    private static native void checkKey(String key);

    @Added
    public static void openStreams() {
        in = new BufferedInputStream(new FileInputStream(FileDescriptor.in));
        out = print(FileDescriptor.out);
        err = print(FileDescriptor.err);
    }

    @Added
    private static PrintStream print(FileDescriptor file) {
        return new PrintStream(
                new BufferedOutputStream(new FileOutputStream(file)), true, UTF_8.INSTANCE);
    }

    static void setIn0(InputStream stream) { in = stream; }
    static void setOut0(PrintStream stream) { out = stream; }
    static void setErr0(PrintStream stream) { err = stream; }
    static java.io.Console console() { return null; }
    static SecurityManager getSecurityManager() { return null; }
    static String lineSeparator() { return "\n"; }
    static long currentTimeMillis() { return Native.clock(false) / 1000000; }
    static long nanoTime() { return Native.clock(true); }

    static void arraycopy(Object source, int from, Object sink, int to, int count) {
        Memory.copy(source, from, sink, to, count);
    }

    static int identityHashCode(Object object) {
        // Objects never move. Multiplying spreads their addresses over all 31 bits.
        return object == null ? 0 : (int) (Native.identityOf(object) * 0x9e3779b97f4a7c15L >>> 33);
    }

    static Properties getProperties() {
        return SystemProperties.current;
    }

    static void setProperties(Properties properties) {
        SystemProperties.current = properties == null ? SystemProperties.makeDefaults() : properties;
    }

    static String getProperty(String key) {
        return getProperty(key, null);
    }

    static String getProperty(String key, String otherwise) {
        checkKey(key);
        return getProperties().getProperty(key, otherwise);
    }

    static String setProperty(String key, String value) {
        checkKey(key);
        return (String) getProperties().setProperty(key, value);
    }

    static String clearProperty(String key) {
        checkKey(key);
        return (String) getProperties().remove(key);
    }
}
