package jvmopt;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.concurrent.ConcurrentHashMap;

/** A time at which an object is known to exist. It does not keep the object alive. */
final class Allocation extends WeakReference<Object> {
    /** The time of an object that checked code has not seen being made. It may be new. */
    static final long UNKNOWN = Long.MAX_VALUE;

    private static final ConcurrentHashMap<Allocation, Allocation> ALL = new ConcurrentHashMap<>();
    private static final ReferenceQueue<Object> DEAD = new ReferenceQueue<>();

    private final int hash;
    private final long time;

    private Allocation(Object object, long time, ReferenceQueue<Object> queue) {
        super(object, queue);
        this.hash = System.identityHashCode(object);
        this.time = time;
    }

    /** Does nothing if the object has a time already. */
    static void note(Object object, long time) {
        for (Reference<?> dead; (dead = DEAD.poll()) != null;) ALL.remove(dead);
        Allocation entry = new Allocation(object, time, DEAD);
        ALL.putIfAbsent(entry, entry);
    }

    static long getTime(Object object) {
        Allocation entry = ALL.get(new Allocation(object, UNKNOWN, null));
        return entry == null ? UNKNOWN : entry.time;
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public boolean equals(Object other) {
        Object object = get();
        return this == other || object != null && object == ((Allocation) other).get();
    }
}
