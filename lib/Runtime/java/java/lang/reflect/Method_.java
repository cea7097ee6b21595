package java.lang.reflect;

import jdk.internal.vm.Added;
import jdk.internal.vm.Initialization;
import jdk.internal.vm.Member;
import jdk.internal.vm.Reflective;

public final class Method_ {
    private Class<?> clazz;
    private int slot;

    @Added
    public static Method make(Class<?> owner, int slot) {
        Member member = Member.of(owner, slot);
        return new Method(owner, member.name, member.parameters, member.type, member.exceptions,
                member.modifiers, slot, null, null, null, null);
    }

    Object invoke(Object receiver, Object[] arguments) throws InvocationTargetException {
        Member member = Member.use(clazz, slot);
        if (Modifier.isStatic(member.modifiers)) {
            Initialization.initialize(Class_.of(clazz));
        } else if (!clazz.isAssignableFrom(receiver.getClass())) {
            throw new IllegalArgumentException("object is not an instance of declaring class");
        }
        return Reflective.invoke(member, receiver, arguments);
    }
}
