package java.lang;

import jdk.internal.vm.Interner;

final class String_ {
    String intern() { return Interner.intern((String) (Object) this); }
}
