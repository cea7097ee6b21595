package java.lang.ref;

final class PhantomReference_ {
    boolean refersTo0(Object object) { return ((Reference_) (Object) this).refersTo0(object); }
}
