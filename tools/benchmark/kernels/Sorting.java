import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Sorts and searches records by several keys: comparators and casts. */
public class Sorting extends Kernel {
    record Person(String name, int age, long income) implements Comparable<Person> {
        public int compareTo(Person other) { return Long.compare(income, other.income); }
    }

    long run() {
        List<Person> people = new ArrayList<>();
        for (int i = 0; i < 40000; i++) people.add(new Person("p" + random(5000), random(90), random(1000000)));
        people.sort(Comparator.comparingInt(Person::age).thenComparing(Person::name));
        long sum = people.get(people.size() / 2).income();
        people.sort(Comparator.comparing(Person::name).reversed());
        sum += people.get(people.size() / 3).income();
        Collections.sort(people);
        for (int i = 0; i < 20000; i++) sum += Collections.binarySearch(people, new Person("", 0, random(1000000)));
        return sum;
    }

    public static void main(String[] arguments) {
        new Sorting().measure(arguments);
    }
}
