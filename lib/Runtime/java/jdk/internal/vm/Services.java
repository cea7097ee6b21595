package jdk.internal.vm;

import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.ServiceLoader$ProviderImpl_;
import java.util.Set;
import sun.nio.cs.UTF_8;

/** The providers that META-INF/services lists. Those of the JDK's modules are not among them. */
public final class Services<S> implements Iterator<ServiceLoader.Provider<S>> {
    private final Class<S> service;
    private final Iterator<String> names;

    public Services(Class<S> service) {
        this.service = service;
        String list = "META-INF/services/" + service.getName();
        Set<String> found = new LinkedHashSet<>();
        for (int i = Resources.find(list, 0); i >= 0; i = Resources.find(list, i + 1)) {
            String text = new String(Image.resourceContents[i], UTF_8.INSTANCE);
            for (int start = 0, end; start < text.length(); start = end + 1) {
                end = text.indexOf('\n', start);
                if (end < 0) end = text.length();
                String line = text.substring(start, end);
                int comment = line.indexOf('#');
                found.add((comment < 0 ? line : line.substring(0, comment)).trim());
            }
        }
        found.remove("");
        names = found.iterator();
    }

    @Override
    public boolean hasNext() {
        return names.hasNext();
    }

    @Override
    @SuppressWarnings("unchecked")
    public ServiceLoader.Provider<S> next() {
        String name = names.next();
        Class<?> type = Image.findClass(name);
        if (type == null || !service.isAssignableFrom(type)) {
            throw new ServiceConfigurationError(
                    service.getName() + ": Provider " + name + " not found");
        }
        try {
            Object provider = new ServiceLoader$ProviderImpl_(service, type, type.getConstructor(), null);
            return (ServiceLoader.Provider<S>) provider;
        } catch (NoSuchMethodException cause) {
            throw new ServiceConfigurationError(
                    service.getName() + ": " + name + " has no public constructor", cause);
        }
    }
}
