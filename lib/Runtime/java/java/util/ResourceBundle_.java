package java.util;

import jdk.internal.vm.Added;
import jdk.internal.vm.Bundles;

public final class ResourceBundle_ {
    private ResourceBundle parent;
    private Locale locale;
    private String name;

    @Added
    public void place(String base, Locale where, ResourceBundle next) {
        name = base;
        locale = where;
        if (parent == null) parent = next;
    }

    static ResourceBundle.Control getDefaultControl(Class<?> caller, String base) {
        return ResourceBundle.Control.getControl(ResourceBundle.Control.FORMAT_DEFAULT);
    }

    static ResourceBundle getBundleImpl(String base, Locale locale, Class<?> caller,
            ClassLoader loader, ResourceBundle.Control control) {
        return Bundles.get(base, locale, control);
    }
}
