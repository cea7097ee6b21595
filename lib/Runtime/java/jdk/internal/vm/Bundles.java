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
        ResourceBundle bundle = null;
        List<Locale> candidates = control.getCandidateLocales(base, locale);
        for (int i = candidates.size() - 1; i >= 0; i--) {
            String name = control.toBundleName(base, candidates.get(i));
            ResourceBundle next = LOADED.get(name);
            if (next == null && (next = load(name)) != null) {
                ((ResourceBundle_) (Object) next).place(base, candidates.get(i), bundle);
                LOADED.put(name, next);
            }
            if (next != null) bundle = next;
        }
        if (bundle == null) {
            throw new MissingResourceException(
                    "Can't find bundle for base name " + base + ", locale " + locale,
                    base + "_" + locale, "");
        }
        return bundle;
    }

    private static ResourceBundle load(String name) {
        Class<?> type = Image.findClass(name);
        int index = Resources.find(name.replace('.', '/') + ".properties", 0);
        try {
            if (type != null && ResourceBundle.class.isAssignableFrom(type)) {
                return (ResourceBundle) type.getDeclaredConstructor().newInstance();
            }
            return index < 0 ? null : new PropertyResourceBundle(Resources.open(index));
        } catch (ReflectiveOperationException | IOException cause) {
            throw (MissingResourceException) new MissingResourceException(
                    "Can't load bundle " + name, name, "").initCause(cause);
        }
    }
}
