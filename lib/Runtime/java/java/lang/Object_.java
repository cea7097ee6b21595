package java.lang;

import jdk.internal.vm.Memory;
import jdk.internal.vm.Native;

final class Object_ {
    Class<?> getClass_() {
        return (Class<?>) (Object) Native.classOf(this);
    }

    int hashCode_() {
        return System.identityHashCode(this);
    }

    Object clone_() throws CloneNotSupportedException {
        Object self = this;
        if (!(self instanceof Cloneable)) throw new CloneNotSupportedException(getClass().getName());
        return getClass().isArray() ? Memory.cloneArray(self) : Memory.cloneObject(self);
    }

    void notify_() {
        Native.notifyOn(this, false);
    }

    void notifyAll_() {
        Native.notifyOn(this, true);
    }

    void wait_(long milliseconds) throws InterruptedException {
        Thread_.waitOn(this, milliseconds);
    }
}
