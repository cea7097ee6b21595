package java.lang.reflect;

import jdk.internal.vm.Added;
import jdk.internal.vm.Initialization;
import jdk.internal.vm.Member;
import jdk.internal.vm.Reflective;

public final class Constructor_ {
    private Class<?> clazz;
    private int slot;

    @Added
    public static <T> Constructor<T> make(Class<T> owner, int slot) {
        Member member = Member.of(owner, slot);
        return new Constructor<>(
                owner, member.parameters, member.exceptions, member.modifiers, slot, null, null, null);
    }

    Object newInstanceWithCaller(Object[] arguments, boolean checksAccess, Class<?> caller)
            throws InstantiationException, InvocationTargetException {
        if ((clazz.getModifiers() & Modifier.ENUM) != 0) {
            throw new IllegalArgumentException("Cannot reflectively create enum objects");
        }
        if (Modifier.isAbstract(clazz.getModifiers())) throw new InstantiationException();
        Initialization.initialize(Class_.of(clazz));
        return Reflective.invoke(Member.use(clazz, slot), null, arguments);
    }
}
