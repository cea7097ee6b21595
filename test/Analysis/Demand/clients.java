// Casts and calls that need contexts, beside those that a careless search would get wrong. The
// program also runs with its claims checked.
// RUN: rm -rf %t && %javac -d %t %s
// DEFINE: %{demand} = jvm-opt %t --world=closed --main-class=Main --pass-pipeline
// RUN: %{demand}='demand-pta{print},devirt,cast-elim' --no-output --report=%t.json > %t.parallel
// RUN: %markers %s %t.json
// RUN: %{demand}='demand-pta{print}' --no-output --mlir-disable-threading > %t.serial
// RUN: diff %t.parallel %t.serial
// RUN: %{demand}='demand-pta{refine=false},devirt,cast-elim' --no-output --report=%t.json
// RUN: %markers %s %t.json
// RUN: %{demand}=demand-pta,check-claims -o %t.jar
// RUN: timeout 60 %java -cp %t.jar Main | FileCheck %s
// CHECK: failed casts: 8

import java.lang.reflect.Field;
import java.util.*;
import java.util.function.Supplier;

interface Shape { int sides(); }
class Square implements Shape { public int sides() { return 4; } }
class Circle implements Shape { public int sides() { return 0; } }

class Box {
    public Object item;

    Box(Object item) { this.item = item; }
    Object get() { return item; }
    void set(Object item) { this.item = item; }
    static Box of(Object item) { return new Box(item); }
}

class Link {
    Object item;
    Link next;

    Link(Object item, Link next) { this.item = item; this.next = next; }
    Object last() { return next == null ? item : next.last(); }
}

class Parcel extends RuntimeException {
    final Box box;

    Parcel(Box box) { this.box = box; }
}

interface Policy { Object choose(Object first, Object second); }
class First implements Policy { public Object choose(Object a, Object b) { return a; } }
class Second implements Policy { public Object choose(Object a, Object b) { return b; } }

class Main {
    static Box published;
    static int failures;

    static Object apply(Policy policy, Object a, Object b) { return policy.choose(a, b); }
    static Supplier<Object> constant(Object value) { return () -> value; }

    static void heapContexts() {
        Box squares = Box.of(new Square()), circles = Box.of(new Circle());
        Shape shape = (Shape) squares.get();
        shape.sides(); // DIRECT sides
        Circle circle = (Circle) circles.get(); // CAST-GONE
        Box nested = Box.of(circles);
        Object again = (Circle) ((Box) nested.get()).get(); // CAST-GONE
    }

    static void targetsByContext() {
        Object a = (Square) apply(new First(), new Square(), new Circle()); // CAST-GONE
        Object b = (Circle) apply(new Second(), new Square(), new Circle()); // CAST-GONE
        Object c = (Square) constant(new Square()).get(); // CAST-GONE
        Object d = (Circle) constant(new Circle()).get(); // CAST-GONE
    }

    static void recursion() {
        Object a = (Square) new Link(new Square(), new Link(new Square(), null)).last(); // CAST-GONE
        Object b = (Square) new Link(new Square(), new Link(new Circle(), null)).last(); // STAYS-CAST
    }

    static void collections() {
        List<Square> squares = new ArrayList<>();
        List<Shape> shapes = new ArrayList<>();
        squares.add(new Square());
        shapes.add(new Square());
        shapes.add(new Circle());
        for (Square square : squares) // CAST-GONE
            square.sides();
        for (Shape shape : shapes)
            shape.sides(); // STAYS-VIRTUAL sides
        Map<String, Circle> circles = new HashMap<>();
        Map<String, Square> others = new HashMap<>();
        circles.put("a", new Circle());
        others.put("a", new Square());
        Circle circle = circles.get("a"); // CAST-GONE
    }

    static void spoil() { published.set(new Circle()); }
    static void throughGlobal() {
        Box box = Box.of(new Square());
        published = box;
        spoil();
        Object a = (Square) box.get(); // STAYS-CAST
    }

    static void throughHolder() {
        Box box = Box.of(new Square());
        ((Box) Box.of(box).get()).set(new Circle());
        Object a = (Square) box.get(); // STAYS-CAST
    }

    static void throughException() {
        Box box = Box.of(new Square());
        try {
            throw new Parcel(box);
        } catch (Parcel parcel) {
            parcel.box.set(new Circle());
        }
        Object a = (Square) box.get(); // STAYS-CAST
    }

    static void throughReflection() throws Exception {
        Link link = new Link(new Square(), null);
        Field field = Cell.class.getField("link");
        Cell cell = new Cell();
        field.set(cell, link);
        cell.link.item = new Circle();
        Object a = (Square) link.item; // STAYS-CAST
    }
    public static class Cell { public Link link; }

    static void throughNative() {
        Object[] source = {new Circle()}, target = {new Square()};
        System.arraycopy(source, 0, target, 0, 1);
        Object a = (Square) target[0]; // STAYS-CAST
    }

    static void throughUnreadCode() {
        Object[] values = {new Square()};
        var holder = new javax.naming.directory.BasicAttribute("id", values);
        try {
            ((Object[]) holder.get())[0] = new Circle();
        } catch (javax.naming.NamingException e) {
            return;
        }
        Object a = (Square) values[0]; // STAYS-CAST
    }

    static void throughCopy() {
        Box box = Box.of(new Square());
        Arrays.copyOf(new Box[] {box}, 2)[0].set(new Circle());
        Object a = (Square) box.get(); // STAYS-CAST
    }

    public static void main(String[] args) throws Exception {
        heapContexts();
        targetsByContext();
        collections();
        for (int step = 0; step < 8; step++) {
            try {
                switch (step) {
                    case 0 -> recursion();
                    case 1 -> throughGlobal();
                    case 2 -> throughHolder();
                    case 3 -> throughException();
                    case 4 -> throughReflection();
                    case 5 -> throughNative();
                    case 6 -> throughUnreadCode();
                    default -> throughCopy();
                }
            } catch (ClassCastException e) {
                failures++;
            }
        }
        System.out.println("failed casts: " + failures);
    }
}
