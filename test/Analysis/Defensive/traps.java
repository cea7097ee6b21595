// Each marked site does at run time what a careless analysis would rule out, and main shows that.
// RUN: rm -rf %t && %javac -d %t %s
// RUN: %java -cp %t Traps | FileCheck %s
// RUN: jvm-opt %t --no-output --pass-pipeline=defensive-pta,devirt,cast-elim --report=%t.json
// RUN: %markers %s %t.json
// RUN: jvm-opt %t --no-output --pass-pipeline='defensive-pta{threads=drf},devirt,cast-elim' --report=%t.json
// RUN: %markers %s %t.json
// RUN: jvm-opt %t --no-output --world=encapsulated --pass-pipeline='defensive-pta{depth=1},devirt,cast-elim' --report=%t.json
// RUN: %markers %s %t.json

import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;

class Shape { String name() { return "shape"; } }
class Round extends Shape { String name() { return "round"; } }
class Box { Shape shape; Box inner; }

// A callee knows an object by a name that came in a field, or beside an unknown object.
class SecondName {
    static Shape overwrite(Box outer, Box alias) {
        Box box = outer.inner;
        box.shape = new Round();
        alias.shape = new Shape();
        return box.shape;
    }
    static String inField(boolean first) {
        Box a = new Box(), b = new Box(), outer = new Box();
        outer.inner = first ? a : b;
        return overwrite(outer, a).name(); // STAYS-VIRTUAL name
    }

    static Shape overwriteDirectly(Box box, Box alias) {
        box.shape = new Round();
        alias.shape = new Shape();
        return box.shape;
    }
    static String besideUnknown(Box given) {
        Box a = new Box();
        return overwriteDirectly(given == null ? a : given, a).name(); // STAYS-VIRTUAL name
    }
}

// All that `same` is given is a Round or some string. A caller that has lost sight of the Round
// must not take what comes back for a string.
class LostInContext {
    private static Object same(Object value) { return value; }
    static Object text(String text) { return same(text); }
    static void fill(Object[] array) { array[0] = new Round(); }
    static Object round(Box unused) {
        Object[] array = new Object[1];
        fill(array);
        return same(array[0]);
    }
    static String run() {
        try {
            return (String) round(new Box()); // STAYS-CAST
        } catch (ClassCastException e) {
            return "no string";
        }
    }
}

// A superclass's initialiser can run a default method before its interface is initialised.
class Early {
    static final Box BOX = new Box();
    static String seen;
    interface Late {
        Object VALUE = BOX.shape = new Shape();
        default String look(Box box) {
            box.shape = new Round();
            Object value = VALUE;
            return box.shape.name(); // STAYS-VIRTUAL name
        }
    }
    static class Base { static { seen = new Derived().look(BOX); } }
    static class Derived extends Base implements Late { }
    static String run() { new Derived(); return seen; }
}

// A static method that acts with its caller's rights can be named through a subclass.
abstract class Updater extends AtomicReferenceFieldUpdater<Object, Object> { }

class Inherited {
    private volatile Shape shape = new Round();
    String run(String field) {
        Updater.newUpdater(Inherited.class, Shape.class, field).set(this, new Shape());
        return shape.name(); // STAYS-VIRTUAL name
    }
}

// Flight Recorder overrides the final methods of Event in each subclass.
class Recorded extends jdk.jfr.Event implements Timed {
    static void run(Recorded event) {
        event.commit(); // STAYS-VIRTUAL commit
        Timed timed = new Recorded();
        timed.begin(); // STAYS-VIRTUAL begin
    }
    static String findOwner() throws Exception {
        jdk.jfr.FlightRecorder.register(Recorded.class);
        return Recorded.class.getMethod("commit").getDeclaringClass().getName();
    }
}
interface Timed { void begin(); }

class Traps {
    public static void main(String[] arguments) throws Exception {
        // CHECK: in a field: shape
        System.out.println("in a field: " + SecondName.inField(true));
        // CHECK: beside an unknown: shape
        System.out.println("beside an unknown: " + SecondName.besideUnknown(null));
        // CHECK: lost in context: no string
        System.out.println("lost in context: " + LostInContext.run());
        // CHECK: early: shape
        System.out.println("early: " + Early.run());
        // CHECK: inherited: shape
        System.out.println("inherited: " + new Inherited().run("shape"));
        // CHECK: commit is in: Recorded
        System.out.println("commit is in: " + Recorded.findOwner());
    }
}
