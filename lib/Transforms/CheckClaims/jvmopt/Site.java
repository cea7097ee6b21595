package jvmopt;

import java.util.concurrent.ConcurrentHashMap;

/** One row of a table, in the format that Instrumenter.cpp describes. All its text is escaped. */
final class Site {
    private static final int FIRST_CLAIM = 5, CLAIM_FIELDS = 4;
    private static final String SEPARATOR = "\"";
    private static final ConcurrentHashMap<String, String> SHARED_LISTS = new ConcurrentHashMap<>();

    final String kind, method, bci;
    private final String[] fields;

    /** The classes or effects checked here. A stale value of `latest` only costs time. */
    private final ConcurrentHashMap<Object, Site> seen = new ConcurrentHashMap<>(2);
    private Object latest;
    private String subjectClass;

    private Site(String row) {
        fields = row.split("\t", -1);
        kind = fields[0];
        method = fields[1];
        bci = fields[2];
    }

    static Site[] parseTable(String table) {
        String[] rows = table.split("\n");
        Site[] sites = new Site[rows.length];
        for (int row = 0; row < rows.length; row++) sites[row] = new Site(rows[row]);
        return sites;
    }

    static String escape(String text) {
        StringBuilder escaped = new StringBuilder();
        for (char c : text.toCharArray()) {
            if (c >= ' ' && c <= '~' && c != '"' && c != '\\') escaped.append(c);
            else escaped.append("\\u").append(Integer.toHexString(0x10000 | c).substring(1));
        }
        return escaped.toString();
    }

    static String nameOf(Class<?> type) {
        return escape(type.getName());
    }

    boolean hasSeen(Object checked) {
        if (checked == latest) return true;
        if (!seen.containsKey(checked)) return false;
        latest = checked;
        return true;
    }

    void markSeen(Object checked) {
        seen.put(checked, this);
    }

    String describe() {
        return method + (bci.equals("-1") ? "" : " at " + bci)
                + (fields[3].isEmpty() ? "" : " (" + fields[3] + ")");
    }

    /** The trace names a scope by its claim. */
    String getTracedKind() {
        return kind.equals("scope") || kind.equals("constructor") || kind.equals("new")
                ? getClaim(0) : kind;
    }

    /** Whether the subject is this class. */
    boolean namesClass(Class<?> type) {
        if (type.getName() == subjectClass) return true;
        if (!getSubject(0).equals(nameOf(type))) return false;
        subjectClass = type.getName();
        return true;
    }

    String getSubject(int index) {
        return getList(4).split(SEPARATOR)[index + 1];
    }

    int getClaimCount() {
        return (fields.length - FIRST_CLAIM) / CLAIM_FIELDS;
    }

    String getClaim(int claim) {
        return fields[FIRST_CLAIM + CLAIM_FIELDS * claim];
    }

    String getAnalysis(int claim) {
        return fields[FIRST_CLAIM + CLAIM_FIELDS * claim + 1];
    }

    String getAssumptions(int claim) {
        return fields[FIRST_CLAIM + CLAIM_FIELDS * claim + 2];
    }

    /** Whether the claim's list has the item, or one that starts with it. */
    boolean lists(int claim, String item, boolean isPrefix) {
        return getItems(claim).contains(SEPARATOR + item + (isPrefix ? "" : SEPARATOR));
    }

    /** Whether the claim's list has the field, which may start with a dot for any class. */
    boolean covers(int claim, String field) {
        return getItems(claim).contains((field.startsWith(".") ? "" : SEPARATOR) + field + SEPARATOR);
    }

    String describeList(int claim) {
        String[] items = getItems(claim).split(SEPARATOR);
        StringBuilder text = new StringBuilder();
        for (int i = 1; i < Math.min(items.length, 6); i++)
            text.append(i > 1 ? ", " : "").append(
                    items[i].startsWith(";") ? "the lambda of " + items[i].substring(1) : items[i]);
        return "[" + text + (items.length > 6 ? " and " + (items.length - 6) + " more]" : "]");
    }

    private String getItems(int claim) {
        return getList(FIRST_CLAIM + CLAIM_FIELDS * claim + 3);
    }

    private String getList(int field) {
        String text = fields[field];
        if (text.startsWith(SEPARATOR)) return text;
        if (!SHARED_LISTS.containsKey(text)) SHARED_LISTS.put(text, readSharedList(text));
        return SHARED_LISTS.get(text);
    }

    private static String readSharedList(String className) {
        try {
            Class<?> holder = Class.forName(className);
            StringBuilder text = new StringBuilder();
            for (int part = 0; part < holder.getFields().length; part++)
                text.append(holder.getField("part" + part).get(null));
            return text.toString();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the checked jar lacks " + className, e);
        }
    }
}
