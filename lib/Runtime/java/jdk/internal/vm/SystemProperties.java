package jdk.internal.vm;

import java.util.Properties;

/** The system properties, which are made when they are first asked for. */
public final class SystemProperties {
    private static final String[] FIXED = {
        "file.encoding", "UTF-8", "native.encoding", "UTF-8", "sun.jnu.encoding", "UTF-8",
        "file.separator", "/", "path.separator", ":", "line.separator", "\n",
        "java.class.path", "", "java.class.version", "61.0", "java.home", "",
        "java.io.tmpdir", "/tmp", "java.specification.version", "17", "java.version", "17",
        "java.vendor", "jvm-opt", "java.vm.name", "jvm-aot", "java.vm.vendor", "jvm-opt",
        "java.vm.specification.version", "17", "java.vm.version", "17",
        "os.name", "Linux", "os.version", "", "user.language", "en", "user.country", "US",
        "os.arch", "amd64", "user.timezone", "UTC", "java.awt.headless", "true",
    };

    public static volatile Properties current = makeDefaults();

    public static Properties makeDefaults() {
        Properties properties = new Properties();
        for (int i = 0; i < FIXED.length; i += 2) properties.put(FIXED[i], FIXED[i + 1]);
        properties.put("user.dir", Posix.take(LibC.getcwd(0, 0), "."));
        properties.put("user.home", getVariable("HOME"));
        properties.put("user.name", getVariable("USER"));
        return properties;
    }

    private static String getVariable(String name) {
        long value = LibC.getenv(Posix.toCString(name));
        return value == 0 ? "?" : Posix.toString(value);
    }
}
