import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipFile;

/**
 * Links, and so verifies, every class of some jars without initialising any. Prints each entry's
 * name, a tab, and "linked" or the error.
 *
 * <p>Usage: {@code java -Xverify:all LinkClasses.java JAR:JAR... LIBRARY:LIBRARY...}. Without
 * the second argument, it links the classes of these names that the JVM itself provides.
 */
public class LinkClasses {
    /** Prefers its own entries to the JDK's classes, and follows no manifest's Class-Path. */
    static class EntryLoader extends ClassLoader {
        private final Map<String, ZipFile> entries;

        EntryLoader(Map<String, ZipFile> entries, ClassLoader parent) {
            super(parent);
            this.entries = entries;
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            String entry = name.replace('.', '/') + ".class";
            if (!entries.containsKey(entry)) return super.loadClass(name, resolve);
            Class<?> loaded = findLoadedClass(name);
            return loaded != null ? loaded : define(name, entry);
        }

        /** Also loads an entry whose path is not its class's name, as in a multi-release jar. */
        Class<?> loadEntry(String entry) throws ClassNotFoundException {
            try {
                return loadClass(entry.replaceFirst("\\.class$", "").replace('/', '.'));
            } catch (NoClassDefFoundError | ClassNotFoundException e) {
                if (!entries.containsKey(entry)) throw e;
                return new EntryLoader(entries, getParent()).define(null, entry);
            }
        }

        private Class<?> define(String name, String entry) {
            ZipFile jar = entries.get(entry);
            try (var stream = jar.getInputStream(jar.getEntry(entry))) {
                byte[] bytes = stream.readAllBytes();
                return defineClass(name, bytes, 0, bytes.length);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    static Map<String, ZipFile> classEntries(String classPath) throws IOException {
        Map<String, ZipFile> entries = new TreeMap<>();
        for (String path : classPath.split(File.pathSeparator)) {
            if (path.isEmpty()) continue;
            ZipFile jar = new ZipFile(path);
            jar.stream()
                    .map(entry -> entry.getName())
                    .filter(name -> name.endsWith(".class") && !name.endsWith("module-info.class"))
                    .forEach(name -> entries.putIfAbsent(name, jar));
        }
        return entries;
    }

    public static void main(String[] args) throws IOException {
        Map<String, ZipFile> application = classEntries(args[0]);
        Map<String, ZipFile> all = new TreeMap<>();
        if (args.length > 1) {
            all.putAll(classEntries(args[1]));
            all.putAll(application);
        }
        EntryLoader loader = new EntryLoader(all, ClassLoader.getPlatformClassLoader());

        for (String entry : application.keySet()) {
            String verdict = "linked";
            try {
                // HotSpot links a class before it lists its members.
                loader.loadEntry(entry).getFields();
            } catch (LinkageError | ClassNotFoundException | SecurityException e) {
                verdict = e.toString().replaceAll("\\s+", " ");
                verdict = verdict.substring(0, Math.min(verdict.length(), 400));
            }
            System.out.println(entry + "\t" + verdict);
        }
    }
}
