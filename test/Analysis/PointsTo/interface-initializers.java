// A class initialises those of its interfaces that declare default methods, and no others.
// RUN: rm -rf %t && %javac -d %t %s
// RUN: jvm-opt %t --main-class=Main --world=closed --pass-pipeline=pta,devirt,check-claims --report=%t.json -o %t.jar
// RUN: %markers %s %t.json
// RUN: %java -cp %t.jar Main | FileCheck %s
// CHECK: 0 1

class Shape { int area() { return 0; } }
class Round extends Shape { int area() { return 1; } }

interface Defaults { Shape set = Main.changed = new Round(); default void run() { } }
interface Plain extends Defaults { Shape set = Main.kept = new Round(); }

class Main implements Plain {
    static Shape kept, changed;

    public static void main(String[] args) {
        if (kept == null) kept = new Shape();
        if (changed == null) changed = new Shape();
        int first = kept.area(); // DIRECT area
        int second = changed.area(); // STAYS-VIRTUAL area
        System.out.println(first + " " + second);
    }
}
