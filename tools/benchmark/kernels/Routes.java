import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;

/** Finds shortest paths on a grid: a priority queue, and records as keys. */
public class Routes extends Kernel {
    static final int SIDE = 200;

    record Place(int x, int y) {}

    record Road(Place to, int length) {}

    record Visit(Place place, int distance) implements Comparable<Visit> {
        public int compareTo(Visit other) { return Integer.compare(distance, other.distance); }
    }

    long run() {
        Map<Place, List<Road>> roads = new HashMap<>();
        for (int x = 0; x < SIDE; x++) {
            for (int y = 0; y < SIDE; y++) {
                List<Road> out = roads.computeIfAbsent(new Place(x, y), place -> new ArrayList<>());
                for (int step : new int[] {1, SIDE - 1}) {
                    out.add(new Road(new Place((x + step) % SIDE, y), 1 + random(9)));
                    out.add(new Road(new Place(x, (y + step) % SIDE), 1 + random(9)));
                }
            }
        }
        Map<Place, Integer> settled = new HashMap<>();
        PriorityQueue<Visit> queue = new PriorityQueue<>(List.of(new Visit(new Place(0, 0), 0)));
        long sum = 0;
        for (Visit visit; (visit = queue.poll()) != null; ) {
            if (settled.putIfAbsent(visit.place(), visit.distance()) != null) continue;
            sum += visit.distance();
            for (Road road : roads.get(visit.place())) {
                if (!settled.containsKey(road.to())) queue.add(new Visit(road.to(), visit.distance() + road.length()));
            }
        }
        return sum;
    }

    public static void main(String[] arguments) {
        new Routes().measure(arguments);
    }
}
