package jvmopt;

import java.lang.reflect.Array;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Checks the claims `read_only` and `writes`. Each thread has a stack of the claimed methods and
 * calls that it is in. A store is noted in the innermost, and each is judged as it ends.
 *
 * <p>An exception may leave scopes behind. Those are never judged: they only hold effects until it
 * is caught, or a scope around them ends.
 */
public final class EffectChecks {
    /** Advances as each scope starts, so an object is older than a scope if its time is less. */
    private static final AtomicLong CLOCK = new AtomicLong();
    /** The time of static fields and of synchronisation, which concern every scope. */
    private static final long ALWAYS = -1;
    private static final ThreadLocal<EffectChecks> THREADS = new ThreadLocal<>();

    private Scope top = new Scope(null);

    private EffectChecks() {}

    private static EffectChecks getThread() {
        EffectChecks thread = THREADS.get();
        if (thread == null) THREADS.set(thread = new EffectChecks());
        return thread;
    }

    /** Starts a scope, and gives what `leave` needs. */
    public static int enter(String table, int row) {
        EffectChecks thread = getThread();
        thread.top = thread.top.open(ClaimChecks.getSite(table, row), CLOCK.incrementAndGet());
        return thread.top.depth;
    }

    public static int getDepth() {
        return getThread().top.depth;
    }

    /** Starts a handler: ends the scopes that the exception has left behind. */
    public static void unwind(int depth) {
        EffectChecks thread = getThread();
        while (thread.top.depth > depth) thread.top = thread.top.close();
    }

    public static void leave(int depth) {
        unwind(depth);
        EffectChecks thread = getThread();
        // A method's handler comes here again if the stack overflowed the first time.
        if (thread.top.depth < depth) return;
        Scope scope = thread.top;
        thread.top = scope.close();
        if (scope.site.getClaimCount() == 0) return;
        if (!scope.site.hasSeen(scope.site)) {
            scope.site.markSeen(scope.site);
            ClaimChecks.trace(scope.site, "");
        }
        for (int i = 0; i < scope.count; i++)
            if (!scope.site.hasSeen(scope.effects[i])) judge(scope.site, scope.effects[i]);
    }

    /** Notes an object that has been made, or that unchecked code has given. */
    public static void exists(Object object) {
        if (object != null) Allocation.note(object, CLOCK.get());
    }

    /** Notes an array, and the arrays that were made with it. */
    public static void madeArray(Object array, int dimensions) {
        exists(array);
        if (dimensions > 1) for (Object inner : (Object[]) array) madeArray(inner, dimensions - 1);
    }

    /**
     * No code may see an object until its first constructor has returned. But it is older than the
     * constructors that are running on it, back to the one that its `new` called.
     */
    public static void constructed(Object object) {
        Scope scope = getThread().top;
        while (scope.outer != null && scope.site.kind.equals("constructor")) scope = scope.outer;
        boolean isItsOwn = scope.outer != null && scope.site.kind.equals("new") && !scope.hasObject
                && scope.site.namesClass(object.getClass());
        scope.hasObject |= isItsOwn;
        Allocation.note(object, isItsOwn ? scope.start - 1 : CLOCK.get());
    }

    /** Comes before a store to a static field, and before synchronisation. */
    public static void affect(String table, int row) {
        getThread().top.add(ClaimChecks.getSite(table, row), ALWAYS);
    }

    /** Comes before a store to a field. */
    public static void store(Object object, String table, int row) {
        Scope top = getThread().top;
        if (object != null && top.outer != null)
            top.add(ClaimChecks.getSite(table, row), Allocation.getTime(object));
    }

    /** Comes before a store to an array, which writes nothing if it throws. */
    public static void storeElement(Object array, int index, String table, int row) {
        if (array != null && index >= 0 && index < Array.getLength(array)) store(array, table, row);
    }

    public static void storeElement(Object array, int index, Object value, String table, int row) {
        if (array != null && (value == null || array.getClass().getComponentType().isInstance(value)))
            storeElement(array, index, table, row);
    }

    /** Comes after `System.arraycopy`. */
    public static void copied(Object array, int length, String table, int row) {
        if (length > 0) store(array, table, row);
    }

    /** An effect's subject says what it is and, for a store, how a claim would list it. */
    private static void judge(Site site, Site effect) {
        site.markSeen(effect);
        boolean isStore = effect.kind.equals("store");
        for (int claim = 0; claim < site.getClaimCount(); claim++) {
            boolean isReadOnly = site.getClaim(claim).equals("read_only");
            boolean holds = isReadOnly ? !isStore : isStore && site.covers(claim, effect.getSubject(1));
            if (!holds)
                ClaimChecks.violate(site, claim, isReadOnly
                                ? "the method writes nothing that is older than its call"
                                : "the call does not synchronise, and writes only "
                                        + site.describeList(claim),
                        effect.getSubject(0) + " in " + effect.describe());
        }
    }
}
