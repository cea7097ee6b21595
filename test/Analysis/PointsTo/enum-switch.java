// Linking a pattern switch looks up its enum's constants, which initialises the enum even if no code
// ever has one.
// RUN: rm -rf %t && %javac --enable-preview --release 17 -d %t %s
// RUN: jvm-opt %t --main-class=Main --world=closed --pass-pipeline=pta,devirt,check-claims --report=%t.json -o %t.jar
// RUN: %markers %s %t.json
// RUN: %java --enable-preview -cp %t.jar Main | FileCheck %s
// CHECK: area 1

class Shape { int area() { return 0; } }
class Round extends Shape { int area() { return 1; } }

enum Colour { RED; static { Main.shape = new Round(); } }

class Main {
    static Shape shape = new Shape();

    static int pick(Colour colour) {
        return switch (colour) {
            case null -> 0;
            case RED -> 1;
            case Colour other -> 2;
        };
    }

    public static void main(String[] args) {
        pick(null);
        System.out.println("area " + shape.area()); // STAYS-VIRTUAL area
    }
}
