package java.util;

import jdk.internal.vm.Services;

final class ServiceLoader_<S> {
    private final Class<S> service = null;

    static void checkCaller(Class<?> caller, Class<?> service) {}
    Iterator<ServiceLoader.Provider<S>> newLookupIterator() { return new Services<>(service); }
}
