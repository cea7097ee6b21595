package jdk.internal.vm;

import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;

/** The loader of the application and its libraries. Their resources are in the executable. */
public final class ApplicationLoader extends ClassLoader {
    public static final ClassLoader INSTANCE = new ApplicationLoader();

    private ApplicationLoader() {
        super("app", null);
    }

    /** Gives a package what its manifest says of it, unless it is already defined. */
    public synchronized void describePackage(String name) {
        if (getDefinedPackage(name) != null) return;
        for (String[] row : Image.packages) {
            if (!row[0].equals(name)) continue;
            URL sealBase = "true".equalsIgnoreCase(row[7]) ? Resources.toURL("", "") : null;
            definePackage(name, row[1], row[2], row[3], row[4], row[5], row[6], sealBase);
        }
    }

    @Override
    public InputStream getResourceAsStream(String name) {
        int index = Resources.find(name, 0);
        return index < 0 ? null : Resources.open(index);
    }

    @Override
    protected URL findResource(String name) {
        int index = Resources.find(name, 0);
        return index < 0 ? null : Resources.toURL(Image.resourceSources[index], name);
    }

    @Override
    protected Enumeration<URL> findResources(String name) {
        List<URL> found = new ArrayList<>();
        for (int i = Resources.find(name, 0); i >= 0; i = Resources.find(name, i + 1)) {
            found.add(Resources.toURL(Image.resourceSources[i], name));
        }
        return Collections.enumeration(found);
    }
}
