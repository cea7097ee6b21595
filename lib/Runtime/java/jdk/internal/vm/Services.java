package jdk.internal.vm;

import java.lang.reflect.Method;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.ServiceLoader$ProviderImpl_;

/** The providers that the linker has found. Those of the JDK's modules are not among them. */
public final class Services<S> implements Iterator<ServiceLoader.Provider<S>> {
    private final Class<S> service;
    private int next;

    public Services(Class<S> service) {
        this.service = service;
    }

    @Override
    public boolean hasNext() {
        String[][] rows = Image.providers;
        while (next < rows.length && !rows[next][0].equals(service.getName())) next++;
        return next < rows.length;
    }

    @Override
    @SuppressWarnings("unchecked")
    public ServiceLoader.Provider<S> next() {
        if (!hasNext()) throw new NoSuchElementException();
        String[] row = Image.providers[next++];
        try {
            return (ServiceLoader.Provider<S>) load(row[1], row[2]);
        } catch (NoSuchMethodException cause) {
            throw new ServiceConfigurationError(
                    service.getName() + ": " + row[1] + " has no public constructor", cause);
        }
    }

    private Object load(String name, String factoryName) throws NoSuchMethodException {
        Class<?> type = Image.findClass(name);
        if (type != null && factoryName != null) {
            Method factory = type.getDeclaredMethod(factoryName);
            if (service.isAssignableFrom(factory.getReturnType())) {
                return new ServiceLoader$ProviderImpl_(service, factory.getReturnType(), factory, null);
            }
        } else if (type != null && service.isAssignableFrom(type)) {
            return new ServiceLoader$ProviderImpl_(service, type, type.getConstructor(), null);
        }
        throw new ServiceConfigurationError(service.getName() + ": Provider " + name + " not found");
    }
}
