package java.lang.reflect;

import java.util.Map;
import jdk.internal.vm.Faults;

/** An executable holds no annotations. It says so, and does not answer that there are none. */
final class Executable_ {
    Map<?, ?> declaredAnnotations() {
        Faults.unsupported("annotations by reflection");
        return null;
    }
}
