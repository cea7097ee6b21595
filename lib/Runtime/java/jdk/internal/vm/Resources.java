package jdk.internal.vm;

import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;

/** The embedded resources, and the URLs that name them. */
final class Resources extends URLStreamHandler {
    private final int index;

    private Resources(int index) {
        this.index = index;
    }

    /** The first index from `start` on that has this name, or -1. */
    static int find(String name, int start) {
        for (int i = start; i < Image.resourceNames.length; i++) {
            if (name.equals(Image.resourceNames[i])) return i;
        }
        return -1;
    }

    static InputStream open(int index) {
        return new ByteArrayInputStream(Image.resourceContents[index]);
    }

    static URL toURL(int index) {
        try {
            return new URL("resource", null, -1, "/" + Image.resourceNames[index],
                    new Resources(index));
        } catch (MalformedURLException impossible) {
            throw new InternalError(impossible);
        }
    }

    @Override
    protected URLConnection openConnection(URL url) throws IOException {
        // A URL that is made relative to ours has our handler and another path.
        String name = url.getPath().substring(1);
        int found = name.equals(Image.resourceNames[index]) ? index : find(name, 0);
        if (found < 0) throw new FileNotFoundException(name);
        return new Connection(url, found);
    }

    @Override
    protected boolean hostsEqual(URL a, URL b) {
        return true;
    }

    @Override
    protected int hashCode(URL url) {
        return url.getFile().hashCode();
    }

    private static final class Connection extends URLConnection {
        private final int index;

        Connection(URL url, int index) {
            super(url);
            this.index = index;
        }

        @Override
        public void connect() {}

        @Override
        public InputStream getInputStream() {
            return open(index);
        }
    }
}
