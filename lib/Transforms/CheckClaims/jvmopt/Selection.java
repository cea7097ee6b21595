package jvmopt;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;

/**
 * The method that a call selects (JVMS 5.4.3.3, 5.4.5, 5.4.6), worked out from the classes that the
 * JVM has loaded. It shares no code with the analyses, so it checks their model of dispatch too.
 */
final class Selection {
    static final String NOT_IMPLEMENTED = "does not implement the callee's type";

    /** The class that declares the method. If it is null, `failure` says what happens instead. */
    Class<?> owner;
    String failure;

    private final String signature;
    private boolean isUndecided;

    Selection(Class<?> receiver, String calleeType, String signature, boolean isInterfaceCall) {
        this.signature = signature;
        List<Class<?>> supertypes = getSupertypes(receiver);
        Class<?> named = calleeType.startsWith("[") ? Object.class : find(supertypes, calleeType);
        if (named == null) {
            failure = NOT_IMPLEMENTED;
            return;
        }
        Class<?> resolved = resolve(named);
        if (resolved == null || named.isInterface() != isInterfaceCall
                || has(resolved, Modifier.STATIC)) {
            failure = "meets a call that does not link";
            return;
        }
        Class<?> selected =
                has(resolved, Modifier.PRIVATE) ? resolved : findOverrider(receiver, resolved);
        if (selected == null) selected = findDefault(supertypes);
        if (selected == null || has(selected, Modifier.ABSTRACT))
            failure = "has no single implementation";
        else if (isInterfaceCall && !has(selected, Modifier.PUBLIC | Modifier.PRIVATE))
            failure = "has an implementation that is not public";
        else owner = selected;
    }

    /** Whether it needed the methods of a class that cannot be inspected. */
    boolean isUndecided() {
        return isUndecided;
    }

    /** Whether an object of `type` passes a cast to the type with this escaped name. */
    static boolean isSubtype(Class<?> type, String name) {
        for (; name.startsWith("["); type = type.getComponentType()) {
            if (Site.nameOf(type).equals(name)) return true;
            if (!type.isArray() || type.getComponentType().isPrimitive() || name.length() == 2)
                return false;
            name = name.startsWith("[[") ? name.substring(1) : name.substring(2, name.length() - 1);
        }
        return name.equals("java.lang.Object") || find(getSupertypes(type), name) != null;
    }

    private static List<Class<?>> getSupertypes(Class<?> type) {
        List<Class<?>> all = new ArrayList<>();
        for (; type != null; type = type.getSuperclass()) all.add(type);
        for (int i = 0; i < all.size(); i++)
            for (Class<?> implemented : all.get(i).getInterfaces())
                if (!all.contains(implemented)) all.add(implemented);
        return all;
    }

    private static Class<?> find(List<Class<?>> types, String name) {
        for (Class<?> type : types) if (Site.nameOf(type).equals(name)) return type;
        return null;
    }

    private Integer getFlags(Class<?> type) {
        Declarations declared = Declarations.of(type);
        isUndecided |= !declared.isKnown;
        return declared.flags.get(signature);
    }

    private boolean has(Class<?> type, int anyOf) {
        Integer flags = getFlags(type);
        return flags != null && (flags & anyOf) != 0;
    }

    private boolean canBeInherited(Class<?> type) {
        return getFlags(type) != null && !has(type, Modifier.PRIVATE | Modifier.STATIC);
    }

    private Class<?> resolve(Class<?> named) {
        for (Class<?> type = named; type != null; type = type.getSuperclass())
            if (getFlags(type) != null) return type;
        if (has(Object.class, Modifier.PUBLIC)) return Object.class;
        for (Class<?> type : getSupertypes(named)) if (canBeInherited(type)) return type;
        return null;
    }

    private static boolean inSamePackage(Class<?> a, Class<?> b) {
        String left = a.getName(), right = b.getName();
        return a.getClassLoader() == b.getClassLoader()
                && left.substring(0, left.lastIndexOf('.') + 1)
                        .equals(right.substring(0, right.lastIndexOf('.') + 1));
    }

    /** The lowest class whose method overrides the resolved one, directly or through others. */
    private Class<?> findOverrider(Class<?> receiver, Class<?> resolved) {
        List<Class<?>> below = new ArrayList<>(), overriders = new ArrayList<>();
        for (Class<?> type = receiver; type != null && type != resolved; type = type.getSuperclass())
            if (canBeInherited(type)) below.add(0, type);
        overriders.add(resolved);
        for (Class<?> type : below) {
            boolean overrides = false;
            for (Class<?> above : overriders)
                overrides |= has(above, Modifier.PUBLIC | Modifier.PROTECTED)
                        || inSamePackage(type, above);
            if (overrides) overriders.add(type);
        }
        Class<?> lowest = overriders.get(overriders.size() - 1);
        return lowest.isInterface() ? null : lowest;
    }

    /** The one maximally specific interface method that has code, or null. */
    private Class<?> findDefault(List<Class<?>> supertypes) {
        Class<?> found = null;
        for (Class<?> type : supertypes) {
            boolean isCandidate =
                    type.isInterface() && canBeInherited(type) && !has(type, Modifier.ABSTRACT);
            for (Class<?> other : supertypes)
                isCandidate = isCandidate && !(other != type && other.isInterface()
                        && type.isAssignableFrom(other) && canBeInherited(other));
            if (!isCandidate) continue;
            if (found != null) return null;
            found = type;
        }
        return found;
    }
}
