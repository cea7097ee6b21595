// An instance method may run while another thread initialises its class. Using the class then waits
// for that thread, and so sees its stores. Only a static method knows that its own class is ready.
// RUN: rm -rf %t && %javac -d %t %s
// RUN: jvm-opt %t --no-output --pass-pipeline='defensive-pta{threads=drf},devirt' --report=%t.json
// RUN: %markers %s %t.json

class Shape { int area() { return 0; } }
class Round extends Shape { int area() { return 1; } }

class Base {
    static int count = Integer.getInteger("count", 0);
    Shape shape;

    int inInstanceMethod() {
        shape = new Round();
        return count + shape.area(); // STAYS-VIRTUAL area
    }

    static int inStaticMethod(Base base) {
        base.shape = new Round();
        return count + base.shape.area(); // DIRECT area
    }
}

class Derived extends Base {
    // Base's initialiser may have initialised this class, and still be running.
    static int inSubclass(Base base) {
        base.shape = new Round();
        return count + base.shape.area(); // STAYS-VIRTUAL area
    }
}
