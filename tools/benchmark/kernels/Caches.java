import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** Keeps a cache and an index of ranges up to date: linked and sorted maps of boxes. */
public class Caches extends Kernel {
    static class Recent<K, V> extends LinkedHashMap<K, V> {
        Recent() { super(16, 0.75f, true); }

        @Override
        protected boolean removeEldestEntry(Map.Entry<K, V> eldest) { return size() > 2000; }
    }

    long run() {
        Map<Integer, Long> cache = new Recent<>();
        NavigableMap<Integer, Long> ranges = new TreeMap<>(Map.of(-1, 0L));
        Set<Integer> missed = new HashSet<>();
        long sum = 0;
        for (int i = 0; i < 300000; i++) {
            Integer key = random(100) * random(100);
            Long value = cache.get(key);
            if (value == null) {
                value = ranges.floorEntry(key).getValue() + 1;
                cache.put(key, value);
                if (missed.add(key)) ranges.put(key, value);
                else if (random(4) == 0 && missed.remove(key)) ranges.remove(key);
            }
            sum += value;
        }
        return sum;
    }

    public static void main(String[] arguments) {
        new Caches().measure(arguments);
    }
}
