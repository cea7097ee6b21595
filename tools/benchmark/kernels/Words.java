import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** Counts the words of a text: strings, boxes and hash maps. */
public class Words extends Kernel {
    long run() {
        StringBuilder builder = new StringBuilder();
        for (int i = 0; i < 300000; i++) {
            for (int letters = 2 + random(4); letters > 0; letters--) builder.append((char) ('a' + random(7)));
            builder.append(' ');
        }
        String text = builder.toString();
        Map<String, Integer> counts = new HashMap<>();
        for (int start = 0, end; (end = text.indexOf(' ', start)) >= 0; start = end + 1) {
            counts.merge(text.substring(start, end), 1, Integer::sum);
        }
        long sum = 0;
        for (Map.Entry<String, Integer> entry : new TreeMap<>(counts).entrySet()) {
            sum = sum * 31 + entry.getKey().length() * entry.getValue();
        }
        return sum;
    }

    public static void main(String[] arguments) {
        new Words().measure(arguments);
    }
}
