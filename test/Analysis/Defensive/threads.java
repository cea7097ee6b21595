// With threads=drf, a fact about a shared object lasts until something synchronises or may store.
// Under the Java memory model, none of these facts holds.
// RUN: rm -rf %t && %javac -d %t %s
// RUN: jvm-opt %t --no-output --pass-pipeline='defensive-pta{threads=drf},devirt' --report=%t.json
// RUN: %markers %s %t.json
// RUN: jvm-opt %t --no-output --pass-pipeline=defensive-pta,devirt --report=%t.json
// RUN: %sites %t.json | FileCheck %s --implicit-check-not=direct
// CHECK: call Shared.longPath:{{[0-9]+}} Shape.area -> [] open - -

class Shape { int area() { return 0; } }
class Round extends Shape { int area() { return 1; } }

class Shared {
    Shape shape, other;
    Shared next;
    volatile int flag;
    static Shape global;

    static class Late { static { global = new Shape(); } static void touch() { } }

    static void set(Shared target, Shape shape) { target.shape = shape; }
    static void setOther(Shared target) { target.other = new Shape(); }
    static void setNext(Shared target) { target.next.shape = new Shape(); }
    static synchronized void locked() { }

    int longPath(Shared alias) {
        next.shape = new Round();
        int sum = next.shape.area(); // DIRECT area
        alias.next = alias;
        return sum + next.shape.area(); // STAYS-VIRTUAL area
    }

    int throughCallees(Shared alias) {
        set(this, new Round());
        setOther(alias);
        int sum = shape.area(); // DIRECT area
        setNext(alias);
        return sum + shape.area(); // STAYS-VIRTUAL area
    }

    int volatileRead() {
        shape = new Round();
        return flag + shape.area(); // STAYS-VIRTUAL area
    }

    int monitor() {
        shape = new Round();
        synchronized (this) {
            return shape.area(); // STAYS-VIRTUAL area
        }
    }

    int synchronizedCallee() {
        shape = new Round();
        locked();
        return shape.area(); // STAYS-VIRTUAL area
    }

    int staticField() {
        global = new Round();
        int sum = global.area(); // DIRECT area
        Late.touch();
        return sum + global.area(); // STAYS-VIRTUAL area
    }
}
