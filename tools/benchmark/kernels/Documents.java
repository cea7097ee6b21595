import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Prints and parses nested lists and maps: untyped collections and string building. */
public class Documents extends Kernel {
    String text;
    int position;

    Object build(int depth) {
        int kind = depth == 0 ? random(2) : 2 + random(2);
        if (kind == 0) return random(100000);
        if (kind == 1) return "word" + random(1000);
        List<Object> items = new ArrayList<>();
        Map<String, Object> fields = new LinkedHashMap<>();
        for (int n = 2 + random(5); n > 0; n--) {
            if (kind == 2) items.add(build(depth - 1));
            else fields.put("key" + n, build(depth - 1));
        }
        return kind == 2 ? items : fields;
    }

    static void print(Object value, StringBuilder out) {
        if (value instanceof List<?> items) {
            out.append('[');
            for (Object item : items) print(item, out);
            out.append(']');
        } else if (value instanceof Map<?, ?> fields) {
            out.append('{');
            for (Map.Entry<?, ?> field : fields.entrySet()) {
                print(field.getKey(), out);
                print(field.getValue(), out);
            }
            out.append('}');
        } else {
            out.append(value instanceof String ? '"' : '#').append(value).append(';');
        }
    }

    Object parse() {
        char kind = text.charAt(position++);
        if (kind == '[') {
            List<Object> items = new ArrayList<>();
            while (text.charAt(position) != ']') items.add(parse());
            position++;
            return items;
        }
        if (kind == '{') {
            Map<String, Object> fields = new LinkedHashMap<>();
            while (text.charAt(position) != '}') fields.put((String) parse(), parse());
            position++;
            return fields;
        }
        String token = text.substring(position, text.indexOf(';', position));
        position += token.length() + 1;
        return kind == '#' ? Integer.valueOf(token) : token;
    }

    long run() {
        long sum = 0;
        for (int i = 0; i < 100; i++) {
            Object document = build(5);
            StringBuilder out = new StringBuilder();
            print(document, out);
            text = out.toString();
            position = 0;
            Object copy = parse();
            if (copy.equals(document)) sum += copy.hashCode();
        }
        return sum;
    }

    public static void main(String[] arguments) {
        new Documents().measure(arguments);
    }
}
