package jdk.internal.vm;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.MissingResourceException;
import java.util.PropertyResourceBundle;
import java.util.ResourceBundle;
import java.util.ResourceBundle_;

/** Resource bundles, from findable classes and embedded property files. */
public final class Bundles {
    private static final HashMap<String, ResourceBundle> LOADED = new HashMap<>();

    public static synchronized ResourceBundle get(
            String base, Locale locale, ResourceBundle.Control control) {
        ResourceBundle root = null;
        for (Locale next = locale; next != null; next = control.getFallbackLocale(base, next)) {
            List<Locale> candidates = control.getCandidateLocales(base, next);
            ResourceBundle bundle = find(base, candidates, control);
            // The root's bundle counts only if it was asked for, or no fallback has a better one.
            if (bundle != null && (candidates.size() == 1 || !bundle.getLocale().equals(Locale.ROOT)))
                return bundle;
            if (root == null) root = bundle;
        }
        if (root == null) {
            throw new MissingResourceException(
                    "Can't find bundle for base name " + base + ", locale " + locale,
                    base + "_" + locale, "");
        }
        return root;
    }

    /** The bundle of the first candidate that has one, with those of the later ones as parents. */
    private static ResourceBundle find(
            String base, List<Locale> candidates, ResourceBundle.Control control) {
        ResourceBundle bundle = null;
        for (int i = candidates.size() - 1; i >= 0; i--) {
            String name = control.toBundleName(base, candidates.get(i));
            ResourceBundle next = LOADED.get(name);
            if (next == null && (next = make(base, candidates.get(i), control)) != null) {
                ((ResourceBundle_) (Object) next).place(base, candidates.get(i), bundle);
                LOADED.put(name, next);
            }
            if (next != null) bundle = next;
        }
        return bundle;
    }

    private static ResourceBundle make(String base, Locale locale, ResourceBundle.Control control) {
        try {
            for (String format : control.getFormats(base)) {
                ResourceBundle bundle = control.newBundle(
                        base, locale, format, ClassLoader.getSystemClassLoader(), false);
                if (bundle != null) return bundle;
            }
            return null;
        } catch (ReflectiveOperationException | IOException cause) {
            throw (MissingResourceException) new MissingResourceException(
                    "Can't load bundle " + base, base, "").initCause(cause);
        }
    }

    /** What `Control.newBundle` does. */
    public static ResourceBundle load(String name, String format) throws IOException {
        if (format.equals("java.properties")) {
            int index = Resources.find(name.replace('.', '/') + ".properties", 0);
            return index < 0 ? null : new PropertyResourceBundle(Resources.open(index));
        }
        if (!format.equals("java.class")) throw new IllegalArgumentException("unknown format: " + format);
        Class<?> type = Image.findClass(name);
        if (type == null || !ResourceBundle.class.isAssignableFrom(type)) return null;
        try {
            return (ResourceBundle) type.getDeclaredConstructor().newInstance();
        } catch (ReflectiveOperationException cause) {
            throw new IOException(cause);
        }
    }
}
