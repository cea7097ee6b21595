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
    /** False if the metadata only lets it be listed. It then has no location. */
    public boolean isUsable;

    public static Member of(Class<?> owner, int slot) {
        return Class_.of(owner).members[slot];
    }

    /** As {@code of}, for a member that is about to be called, read or written. */
    public static Member use(Class<?> owner, int slot) {
        Member member = of(owner, slot);
        if (member.isUsable) return member;
        throw new UnsupportedFeatureError("reflection that is not declared; add {\"type\": \""
                + owner.getName() + (member.parameters == null ? "\", \"fields" : "\", \"methods")
                + "\": [{\"name\": \"" + member.name + "\"}]} to the metadata");
    }
}
