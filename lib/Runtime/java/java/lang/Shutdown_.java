package java.lang;

import jdk.internal.vm.Added;
import jdk.internal.vm.LibC;

public final class Shutdown_ {
    static native void shutdown();

    @Added
    public static void atEndOfMain() {
        shutdown();
    }

    static void beforeHalt() {}
    static void halt0(int status) { LibC._exit(status); }
}
