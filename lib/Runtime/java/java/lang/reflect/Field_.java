package java.lang.reflect;

import jdk.internal.vm.Added;
import jdk.internal.vm.Member;

public final class Field_ {
    private Class<?> clazz;
    private int slot;

    @Added
    public static Field make(Class<?> owner, int slot) {
        Member member = Member.of(owner, slot);
        boolean isTrusted = Modifier.isFinal(member.modifiers)
                && (Modifier.isStatic(member.modifiers) || owner.isRecord() || owner.isHidden());
        return new Field(owner, member.name, member.type, member.modifiers, isTrusted, slot, null, null);
    }

    @Added
    public static long locate(Field field) {
        Field_ self = (Field_) (Object) field;
        return Member.use(self.clazz, self.slot).location;
    }
}
