package java.util;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.security.AccessControlContext;
import jdk.internal.vm.Original;

public final class ServiceLoader$ProviderImpl_ {
    @Original
    public ServiceLoader$ProviderImpl_(
            Class<?> service, Class<?> type, Constructor<?> constructor, AccessControlContext context) {}

    @Original
    public ServiceLoader$ProviderImpl_(
            Class<?> service, Class<?> type, Method factory, AccessControlContext context) {}
}
