package jdk.internal.vm;

import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.net.URL_;
import java.util.Objects;
import sun.net.www.ParseUtil;

/**
 * The embedded resources, and their URLs, which are {@code resource://SOURCE/NAME}. The text alone
 * names a resource, and a URL that is relative to it stays in the same jar, as on the JVM.
 */
final class Resources extends URLStreamHandler {
    private static final String PROTOCOL = "resource";

    /** The first index from `start` on that has this name, or -1. A folder's slash may be left out. */
    static int find(String name, int start) {
        String folder = name.concat("/");
        for (int i = start; i < Image.resourceNames.length; i++) {
            if (name.equals(Image.resourceNames[i]) || folder.equals(Image.resourceNames[i])) return i;
        }
        return -1;
    }

    static InputStream open(int index) {
        return new ByteArrayInputStream(Image.resourceContents[index]);
    }

    static URL toURL(String source, String name) {
        Resources handler = new Resources();
        URL_.register(PROTOCOL, handler);
        try {
            return new URL(PROTOCOL, source, -1, "/" + ParseUtil.encodePath(name, false), handler);
        } catch (MalformedURLException impossible) {
            throw new InternalError(impossible);
        }
    }

    @Override
    protected URLConnection openConnection(URL url) throws IOException {
        String path = ParseUtil.decode(url.getPath());
        String name = path.startsWith("/") ? path.substring(1) : path;
        for (int i = find(name, 0); i >= 0; i = find(name, i + 1)) {
            if (Image.resourceSources[i].equals(url.getHost())) return new Connection(url, i);
        }
        throw new FileNotFoundException(name);
    }

    // The JDK's versions of these two would look the host up in the network.

    @Override
    protected boolean hostsEqual(URL a, URL b) {
        return Objects.equals(a.getHost(), b.getHost());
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
        public long getContentLengthLong() {
            return Image.resourceContents[index].length;
        }

        @Override
        public InputStream getInputStream() {
            return open(index);
        }
    }
}
