package java.util;

import java.io.IOException;
import jdk.internal.vm.Bundles;

public final class ResourceBundle$Control_ {
    public ResourceBundle newBundle(String base, Locale locale, String format, ClassLoader loader,
            boolean reload) throws IOException {
        return Bundles.load(((ResourceBundle.Control) (Object) this).toBundleName(base, locale), format);
    }
}
