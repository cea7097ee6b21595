package jvmopt;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;

/**
 * What a jar calls after check-claims. Each call names its site by a table, which is a string
 * constant of the calling class, and a row of it.
 *
 * <p>This package initialises no class of the program, calls no method of its objects, and takes no
 * lock that the program can see.
 */
public final class ClaimChecks {
    private static final int VIOLATION_STATUS = 70;
    private static final boolean KEEP_GOING = Boolean.parseBoolean(getOption("jvmopt.keepGoing"));
    private static final OutputStream ERRORS = new FileOutputStream(FileDescriptor.err);
    private static final OutputStream TRACE = openTrace(getOption("jvmopt.trace"));

    private static final ConcurrentHashMap<String, Site[]> TABLES = new ConcurrentHashMap<>();
    /** The site that makes the instances of each lambda class. */
    private static final ConcurrentHashMap<Class<?>, Site> LAMBDAS = new ConcurrentHashMap<>();
    /** Set while a check uses reflection, which may run a class loader that has checks itself. */
    private static final ThreadLocal<Site> CHECKING = new ThreadLocal<>();

    private ClaimChecks() {}

    /** The program may have put an object of its own in place of the system properties. */
    private static String getOption(String name) {
        Properties options = System.getProperties();
        return options.getClass() == Properties.class ? options.getProperty(name) : null;
    }

    /** Checks the claims on a call, cast or instanceof, which all depend only on a class. */
    public static void check(Object value, String table, int row) {
        Site site = getSite(table, row);
        Class<?> type = value == null ? void.class : value.getClass();
        if (site.hasSeen(type) || CHECKING.get() != null) return;
        try {
            CHECKING.set(site);
            if (!site.kind.equals("call")) checkTypeTest(site, type);
            else if (value != null) checkCall(site, type);
            site.markSeen(type);
        } finally {
            CHECKING.set(null);
        }
    }

    /** Checks that a load or call gave the earlier value that may replace it. */
    public static void checkSame(Object value, Object earlier, String table, int row) {
        if (value != earlier) reportChange(describe(value), describe(earlier), table, row);
    }

    public static void checkSame(int value, int earlier, String table, int row) {
        checkSame((long) value, (long) earlier, table, row);
    }

    public static void checkSame(long value, long earlier, String table, int row) {
        if (value != earlier)
            reportChange(Long.toString(value), Long.toString(earlier), table, row);
    }

    public static void checkSame(float value, float earlier, String table, int row) {
        checkSame((double) value, (double) earlier, table, row);
    }

    /** This comparison tells the two zeros apart, and makes NaN equal to itself. */
    public static void checkSame(double value, double earlier, String table, int row) {
        if (Double.compare(value, earlier) != 0)
            reportChange(Double.toString(value), Double.toString(earlier), table, row);
    }

    private static String describe(Object value) {
        return value == null ? "null" : Site.nameOf(value.getClass()) + "@"
                + Integer.toHexString(System.identityHashCode(value));
    }

    private static void reportChange(String value, String earlier, String table, int row) {
        Site site = getSite(table, row);
        violate(site, 0, "barring a data race, the " + site.getSubject(0)
                + " gives an earlier value", value + " in place of " + earlier);
    }

    /** Notes where a lambda was made, before anything can call it. */
    public static void madeLambda(Object lambda, String table, int row) {
        if (!LAMBDAS.containsKey(lambda.getClass()))
            LAMBDAS.put(lambda.getClass(), getSite(table, row));
    }

    static Site getSite(String table, int row) {
        Site[] sites = TABLES.get(table);
        if (sites == null) {
            TABLES.putIfAbsent(table, Site.parseTable(table));
            sites = TABLES.get(table);
        }
        return sites[row];
    }

    /** The subject is the callee's class, its name and descriptor, and the kind of call. */
    private static void checkCall(Site site, Class<?> receiver) {
        String signature = site.getSubject(1);
        Selection selection = new Selection(
                receiver, site.getSubject(0), signature, site.getSubject(2).equals("interface"));
        if (selection.isUndecided()) {
            write(ERRORS, "jvm-opt: warning: cannot list the methods of " + Site.nameOf(receiver)
                    + " to check " + site.describe());
            return;
        }

        // How a claim would list the target, and how a report would.
        String key = null, target = null;
        boolean isPrefix = false;
        if (selection.owner != null) {
            key = Site.nameOf(selection.owner);
            target = key + "." + signature;
            Site maker = LAMBDAS.get(selection.owner);
            int suffix = key.lastIndexOf("$$Lambda");
            if (maker != null) {
                key = ";" + maker.method + "@" + maker.bci;
                target = maker.getSubject(0);
            } else if (suffix >= 0 && selection.owner.isSynthetic()) {
                // Code without checks made it, so only the class of that code is known.
                target = key.substring(0, suffix) + "$$Lambda";
                key = ";" + key.substring(0, suffix) + ".";
                isPrefix = true;
            }
        }
        trace(site, ",\"class\":" + quote(Site.nameOf(receiver)) + ",\"target\":" + quote(target));

        for (int claim = 0; claim < site.getClaimCount(); claim++) {
            boolean holds = key != null
                    ? site.lists(claim, key, isPrefix)
                    : selection.failure.equals(Selection.NOT_IMPLEMENTED)
                            && site.getClaim(claim).equals("if_implemented");
            if (!holds)
                violate(site, claim, "the call of " + site.getSubject(0) + "." + signature
                                + " selects only " + site.describeList(claim),
                        "a receiver of class " + Site.nameOf(receiver) + ", which "
                                + (key != null ? "selects " + target : selection.failure));
        }
    }

    /** The subject is the type that a cast or instanceof names. */
    private static void checkTypeTest(Site site, Class<?> type) {
        boolean isNull = type == void.class;
        String name = site.getSubject(0);
        boolean passes = !isNull && Selection.isSubtype(type, name);
        trace(site, ",\"class\":" + quote(isNull ? null : Site.nameOf(type)));
        String seen = isNull ? "null" : "an object of class " + Site.nameOf(type);
        for (int claim = 0; claim < site.getClaimCount(); claim++) {
            String answer = site.getClaim(claim);
            if (answer.equals("never") ? !passes : passes || isNull && !answer.equals("always"))
                continue;
            violate(site, claim, answer.equals("safe_cast")
                    ? "the cast to " + name + " cannot fail"
                    : "instanceof " + name + " holds " + answer.replace('_', ' '), seen);
        }
    }

    private static String quote(String escaped) {
        return escaped == null ? "null" : "\"" + escaped + "\"";
    }

    static void trace(Site site, String details) {
        if (TRACE == null) return;
        StringBuilder proofs = new StringBuilder();
        for (int claim = 0; claim < site.getClaimCount(); claim++)
            proofs.append(claim > 0 ? "," : "").append(quote(site.getAnalysis(claim)));
        write(TRACE, "{\"kind\":" + quote(site.getTracedKind()) + ",\"method\":" + quote(site.method)
                + ",\"bci\":" + site.bci + details + ",\"checked\":[" + proofs + "]}");
    }

    /** Halts, so that no handler or shutdown hook of the program can hide the violation. */
    static void violate(Site site, int claim, String promise, String seen) {
        StringBuilder message = new StringBuilder("jvm-opt: violated claim in " + site.describe()
                + "\n  claim: " + promise
                + "\n  by:    " + site.getAnalysis(claim) + " (" + site.getAssumptions(claim) + ")"
                + "\n  seen:  " + seen);
        for (StackTraceElement frame : new Throwable().getStackTrace())
            if (!frame.getClassName().startsWith("jvmopt.")) message.append("\n\tat ").append(frame);
        write(ERRORS, message.toString());
        if (!KEEP_GOING) Runtime.getRuntime().halt(VIOLATION_STATUS);
    }

    private static OutputStream openTrace(String path) {
        try {
            return path == null ? null : new FileOutputStream(path, true);
        } catch (IOException e) {
            stop(e);
            return null;
        }
    }

    /** One write for each line, so that threads and processes can share a file. */
    private static void write(OutputStream stream, String line) {
        try {
            stream.write((line + "\n").getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            if (stream != ERRORS) stop(e);
        }
    }

    private static void stop(IOException cause) {
        write(ERRORS, "jvm-opt: error: cannot write the trace: " + cause.getMessage());
        Runtime.getRuntime().halt(1);
    }
}
