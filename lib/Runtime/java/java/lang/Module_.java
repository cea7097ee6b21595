package java.lang;

import jdk.internal.vm.Added;
import jdk.internal.vm.ApplicationLoader;

/** All classes are in one unnamed module. */
public final class Module_ {
    @Added private static Module unnamed;

    @Added
    static synchronized Module getUnnamed() {
        if (unnamed == null) unnamed = ApplicationLoader.INSTANCE.getUnnamedModule();
        return unnamed;
    }
}
