// auto keeps apart the collections that the program makes, also inside its own wrappers.
// RUN: rm -rf %t && %javac -d %t %s
// RUN: jvm-opt %t --world=closed --main-class=Main --report=%t.json -o %t.jar \
// RUN:   --pass-pipeline='pta{context=auto},cast-elim,check-claims'
// RUN: %markers %s %t.json && %java -cp %t.jar Main

import java.util.*;

class Cat { }
class Dog { }

class Registry {
    final Map<String, Object> byName = new HashMap<>(), byOwner = new HashMap<>();
}

class Main {
    public static void main(String[] args) {
        Registry first = new Registry(), second = new Registry();
        first.byName.put("", new Cat());
        first.byOwner.put("", new Dog());
        second.byName.put("", new Dog());
        second.byOwner.putAll(first.byName);
        second.byOwner.putAll(second.byName);
        Cat cat = (Cat) first.byName.values().iterator().next(); // CAST-GONE
        Dog dog = (Dog) first.byOwner.get(""); // CAST-GONE
        dog = (Dog) second.byName.get(""); // CAST-GONE
        try {
            cat = (Cat) second.byOwner.get(""); // STAYS-CAST
        } catch (ClassCastException e) { }

        List<Object> cats = Arrays.asList(cat), dogs = Arrays.asList(dog);
        cat = (Cat) cats.get(0); // CAST-GONE
        dog = (Dog) dogs.get(0); // CAST-GONE
    }
}
