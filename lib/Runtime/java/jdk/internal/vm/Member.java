package jdk.internal.vm;

/** A field, method or constructor that reflection can find. The linker makes these. */
public final class Member {
    public String name;
    public int modifiers;
    /** Of the field, or of the result. */
    public Class<?> type;
    /** Null for a field. */
    public Class<?>[] parameters, exceptions;
    /** What Unsafe takes for the field, or the address of the method's invoker. */
    public long location;

    public static Member of(Class<?> owner, int slot) {
        return Class_.of(owner).members[slot];
    }
}
