import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Queries a list of orders: streams and lambdas. */
public class Orders extends Kernel {
    enum Status { OPEN, PAID, SENT }

    record Item(int product, int count, long price) {}

    record Order(int customer, Status status, List<Item> items) {
        long total() { return items.stream().mapToLong(item -> item.count() * item.price()).sum(); }
    }

    long run() {
        List<Order> orders = new ArrayList<>();
        for (int i = 0; i < 60000; i++) {
            List<Item> items = new ArrayList<>();
            for (int n = 1 + random(5); n > 0; n--) items.add(new Item(random(400), 1 + random(3), random(9000)));
            orders.add(new Order(random(2000), Status.values()[random(3)], items));
        }
        Map<Integer, Long> spent = orders.stream().filter(order -> order.status() != Status.OPEN)
                .collect(Collectors.groupingBy(Order::customer, Collectors.summingLong(Order::total)));
        long products = orders.stream().flatMap(order -> order.items().stream())
                .filter(item -> item.price() > 4000).map(Item::product).distinct().count();
        return products + spent.values().stream().sorted().limit(100).reduce(0L, Long::sum);
    }

    public static void main(String[] arguments) {
        new Orders().measure(arguments);
    }
}
