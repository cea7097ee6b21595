package java.lang.ref;

/** The collector sees every reference as strong, so none is ever cleared or queued for it. */
final class Reference_ {
    private Object referent;

    static {}

    boolean refersTo0(Object object) { return referent == object; }
    void clear0() { referent = null; }
}
