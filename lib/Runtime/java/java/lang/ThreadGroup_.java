package java.lang;

import jdk.internal.vm.Added;
import jdk.internal.vm.Original;

public final class ThreadGroup_ {
    @Original
    private ThreadGroup_() {}

    @Original
    private ThreadGroup_(Void unused, ThreadGroup parent, String name) {}

    @Added
    static ThreadGroup makeMain() {
        ThreadGroup system = (ThreadGroup) (Object) new ThreadGroup_();
        return (ThreadGroup) (Object) new ThreadGroup_(null, system, "main");
    }
}
