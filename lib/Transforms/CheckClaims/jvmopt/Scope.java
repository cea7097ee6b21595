package jvmopt;

import java.util.Arrays;

/** One running method or call, with what it has done so far to all that is older than itself. */
final class Scope {
    final Scope outer;
    /** Scopes are used again, so this may be one that has ended. */
    private Scope inner;
    final int depth;

    Site site;
    long start;
    /** For the constructor call of a `new`: its object has been given a time. */
    boolean hasObject;

    /** The sites of its effects, each with the time of the oldest object that it has touched. */
    Site[] effects = new Site[4];
    long[] times = new long[4];
    int count;

    Scope(Scope outer) {
        this.outer = outer;
        this.depth = outer == null ? 0 : outer.depth + 1;
    }

    Scope open(Site site, long start) {
        if (inner == null) inner = new Scope(this);
        inner.site = site;
        inner.start = start;
        inner.hasObject = false;
        inner.count = 0;
        return inner;
    }

    void add(Site effect, long time) {
        if (outer == null || time >= start) return;
        for (int i = 0; i < count; i++) {
            if (effects[i] == effect) {
                times[i] = Math.min(times[i], time);
                return;
            }
        }
        if (count == effects.length) {
            // First the array whose length is not tested, in case the stack overflows between.
            times = Arrays.copyOf(times, 2 * count);
            effects = Arrays.copyOf(effects, 2 * count);
        }
        effects[count] = effect;
        times[count++] = time;
    }

    /** What it has done, the scope around it has done too. */
    Scope close() {
        for (int i = 0; i < count; i++) outer.add(effects[i], times[i]);
        return outer;
    }
}
