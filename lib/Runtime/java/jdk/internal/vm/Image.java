package jdk.internal.vm;

/** The tables that the linker writes. It also puts the invokers of reflection in this class. */
public final class Image {
    @Late static Class_ mainClass;
    /** The invoker of the main method. */
    @Late static long main;
    /** What {@code Class.forName} finds. */
    @Late static Class<?>[] findableClasses;
    @Late static String[] literals;
    /** In class path order. A name can occur more than once. */
    @Late static String[] resourceNames;
    /** What each resource's URL has for a host: one name for each jar or folder. */
    @Late static String[] resourceSources;
    @Late static byte[][] resourceContents;
    /** Each row is a service, a provider, and the provider's factory method or null. */
    @Late static String[][] providers;
    /** Each row is a package, its six titles, versions and vendors, and the value of Sealed. */
    @Late static String[][] packages;

    /** Null if there is none. */
    public static Class<?> findClass(String name) {
        for (Class<?> type : findableClasses) {
            if (type.getName().equals(name)) return type;
        }
        return null;
    }
}
