package java.nio.charset;

import jdk.internal.vm.Added;
import jdk.internal.vm.Original;

/** Without the JDK's caches, which would bring ConcurrentHashMap into every program. */
final class CoderResult_ {
    @Original
    private CoderResult_(int type, int length) {}

    @Added
    private static CoderResult make(int type, int length) {
        if (length <= 0) throw new IllegalArgumentException("Non-positive length");
        return (CoderResult) (Object) new CoderResult_(type, length);
    }

    static CoderResult malformedForLength(int length) { return make(2, length); }
    static CoderResult unmappableForLength(int length) { return make(3, length); }
}
