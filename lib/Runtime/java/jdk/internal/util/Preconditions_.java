package jdk.internal.util;

import java.util.List;

/** The same messages, without bringing Formatter into every program. */
final class Preconditions_ {
    static String outOfBoundsMessage(String check, List<? extends Number> values) {
        Object first = values.get(0), second = values.get(1);
        String subject = check.equals("checkIndex") ? "Index " + first
                : check.equals("checkFromToIndex") ? "Range [" + first + ", " + second + ")"
                : "Range [" + first + ", " + first + " + " + second + ")";
        return subject + " out of bounds for length " + values.get(values.size() - 1);
    }
}
