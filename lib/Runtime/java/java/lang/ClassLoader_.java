package java.lang;

import java.io.IOException;
import java.net.URL;
import java.util.Enumeration;
import java.util.concurrent.ConcurrentHashMap;
import jdk.internal.vm.ApplicationLoader;
import jdk.internal.vm.Image;

/** A loader finds only what is in the executable. */
abstract class ClassLoader_ {
    private ClassLoader parent;
    private String name, nameAndId;
    private Module unnamedModule;
    private ConcurrentHashMap<String, NamedPackage> packages;
    Object assertionLock;

    private ClassLoader_(Void unused, String name, ClassLoader parent) {
        this.name = name;
        this.nameAndId = name;
        this.parent = parent;
        unnamedModule = new Module((ClassLoader) (Object) this);
        packages = new ConcurrentHashMap<>();
        assertionLock = this;
    }

    native Class<?> findClass(String name) throws ClassNotFoundException;
    native URL findResource(String name);
    native Enumeration<URL> findResources(String name) throws IOException;

    static ClassLoader getSystemClassLoader() { return ApplicationLoader.INSTANCE; }
    static ClassLoader getPlatformClassLoader() { return ApplicationLoader.INSTANCE; }
    static boolean registerAsParallelCapable() { return false; }
    Class<?> findLoadedClass0(String className) { return null; }

    Class<?> loadClass(String className, boolean resolve) throws ClassNotFoundException {
        Class<?> type = Image.findClass(className);
        return type != null ? type : findClass(className);
    }

    URL getResource(String resource) {
        URL found = parent == null ? null : parent.getResource(resource);
        return found != null ? found : findResource(resource);
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    Enumeration<URL> getResources(String resource) throws IOException {
        Enumeration<URL> inherited = parent == null ? null : parent.getResources(resource);
        return new CompoundEnumeration<URL>(new Enumeration[] {inherited, findResources(resource)});
    }
}
