package java.lang;

import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Constructor_;
import java.lang.reflect.Field;
import java.lang.reflect.Field_;
import java.lang.reflect.Method;
import java.lang.reflect.Method_;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.RecordComponent_;
import java.net.URL;
import java.security.ProtectionDomain;
import java.util.Arrays;
import jdk.internal.vm.Added;
import jdk.internal.vm.ApplicationLoader;
import jdk.internal.vm.Image;
import jdk.internal.vm.Initialization;
import jdk.internal.vm.Late;
import jdk.internal.vm.Member;
import jdk.internal.vm.Native;

/** The linker makes every Class object, and fills in what the JVM would know. */
public final class Class_ {
    public String name;
    public final Class<?> componentType = null;
    private transient volatile Object[] enumConstants;

    /** The first letter of the type's descriptor. */
    @Added public char kind;
    /** Of an element's size in bytes, or -1 if this is no array class. */
    @Added public int elementShift;
    @Added int modifiers;
    @Added boolean isInJDK, isLambda;
    /** It implements Comparable of itself. */
    @Added public boolean isSelfComparable;
    @Added Class_ superclass;
    @Added Class<?>[] interfaces;
    /** Null for a top-level class, and empty for an anonymous one. */
    @Added String innerName;
    @Added Class<?> declaringClass, enclosingClass, nestHost;
    /** Null unless it is sealed. */
    @Added Class<?>[] permitted;

    /** Negative if the class has no instances. */
    @Added @Late public int number;
    @Added @Late public int instanceSize;
    @Added @Late public Class_ arrayClass;
    @Added @Late public Member[] members;
    /** The invoker of an enum's values(). */
    @Added @Late long enumValues;

    // For Initialization.
    @Added @Late public int state;
    @Added @Late public long initializer;
    @Added @Late public Class_[] prerequisites;
    @Added @Late public Thread initializingThread;

    @Added
    public static Class_ of(Class<?> type) {
        return (Class_) (Object) type;
    }

    @Added
    private Class<?> self() {
        return (Class<?>) (Object) this;
    }

    native String resolveName(String name);

    // The hierarchy.

    boolean isInterface() { return (modifiers & Modifier.INTERFACE) != 0; }
    boolean isArray() { return kind == '['; }
    boolean isPrimitive() { return kind != '[' && kind != 'L'; }
    boolean isHidden() { return isLambda; }
    boolean isRecord0() { return true; }
    String getName() { return name; }
    Class<?> getSuperclass() { return (Class<?>) (Object) superclass; }
    Class<?>[] getInterfaces(boolean mustCopy) { return mustCopy ? interfaces.clone() : interfaces; }

    int getModifiers() {
        if (kind != '[') return modifiers;
        int access = Modifier.PUBLIC | Modifier.PROTECTED | Modifier.PRIVATE;
        return (modifiers & ~access) | (componentType.getModifiers() & access);
    }

    boolean isInstance(Object object) {
        return object != null && self().isAssignableFrom(object.getClass());
    }

    boolean isAssignableFrom(Class<?> other) {
        Class_ wanted = this, given = of(other);
        while (wanted.kind == '[' && given.kind == '[') {
            wanted = of(wanted.componentType);
            given = of(given.componentType);
        }
        if (wanted.self() == Object.class) return !given.isPrimitive();
        for (; given != null; given = given.superclass) {
            if (given == wanted) return true;
            if (!wanted.isInterface()) continue;
            for (Class<?> implemented : given.interfaces) {
                if (wanted.isAssignableFrom(implemented)) return true;
            }
        }
        return false;
    }

    // Nesting.

    Class<?> getDeclaringClass0() { return declaringClass; }
    Class<?> getNestHost0() { return nestHost; }
    Class<?>[] getPermittedSubclasses0() { return permitted == null ? null : permitted.clone(); }
    Class<?> getEnclosingClass() { return enclosingClass; }
    String getSimpleBinaryName0() { return innerName == null || innerName.isEmpty() ? null : innerName; }
    boolean hasEnclosingMethodInfo() { return innerName != null && declaringClass == null; }
    String getSimpleName() { return getSimpleName0(); }
    native String getSimpleName0();

    // Loading.

    static Class<?> forName(String name) throws ClassNotFoundException {
        return forName(name, true, null);
    }

    static Class<?> forName(String name, boolean initialize, ClassLoader loader)
            throws ClassNotFoundException {
        Class<?> type = Image.findClass(name);
        if (type == null) throw new ClassNotFoundException(name);
        if (initialize) Initialization.initialize(of(type));
        return type;
    }

    ClassLoader getClassLoader0() { return isInJDK ? null : ApplicationLoader.INSTANCE; }
    Module getModule() { return Module_.getUnnamed(); }
    boolean desiredAssertionStatus() { return false; }
    ProtectionDomain getProtectionDomain0() { return null; }

    Package getPackage() {
        if (kind != 'L') return null;
        ((ApplicationLoader) ApplicationLoader.INSTANCE).describePackage(self().getPackageName());
        return ApplicationLoader.INSTANCE.definePackage(self());
    }

    InputStream getResourceAsStream(String resource) {
        return ApplicationLoader.INSTANCE.getResourceAsStream(resolveName(resource));
    }

    URL getResource(String resource) {
        return ApplicationLoader.INSTANCE.getResource(resolveName(resource));
    }

    // Members.

    Object[] getEnumConstantsShared() {
        if (enumConstants == null && self().isEnum()) {
            enumConstants = (Object[]) Native.invoke(enumValues, null, null);
        }
        return enumConstants;
    }

    /** The indices of the fields, the constructors or the methods. */
    @Added
    private int[] select(boolean fields, boolean constructors, boolean publicOnly) {
        int[] slots = new int[members == null ? 0 : members.length];
        int count = 0;
        for (int i = 0; i < slots.length; i++) {
            Member member = members[i];
            if ((member.parameters == null) == fields && member.name.equals("<init>") == constructors
                    && (!publicOnly || Modifier.isPublic(member.modifiers))) {
                slots[count++] = i;
            }
        }
        return Arrays.copyOf(slots, count);
    }

    RecordComponent[] getRecordComponents0() throws NoSuchMethodException {
        return RecordComponent_.makeAll(self());
    }

    Field[] getDeclaredFields0(boolean publicOnly) {
        int[] slots = select(true, false, publicOnly);
        Field[] result = new Field[slots.length];
        for (int i = 0; i < slots.length; i++) result[i] = Field_.make(self(), slots[i]);
        return result;
    }

    Method[] getDeclaredMethods0(boolean publicOnly) {
        int[] slots = select(false, false, publicOnly);
        Method[] result = new Method[slots.length];
        for (int i = 0; i < slots.length; i++) result[i] = Method_.make(self(), slots[i]);
        return result;
    }

    Constructor<?>[] getDeclaredConstructors0(boolean publicOnly) {
        int[] slots = select(false, true, publicOnly);
        Constructor<?>[] result = new Constructor<?>[slots.length];
        for (int i = 0; i < slots.length; i++) result[i] = Constructor_.make(self(), slots[i]);
        return result;
    }
}
