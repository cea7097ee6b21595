// Callers that reach one method with the same arguments at different depths share its summary only
// if the depth makes no difference to it, whichever of them comes first.
// RUN: rm -rf %t && %javac -d %t %s
// RUN: jvm-opt %t --no-output --mlir-disable-threading \
// RUN:   '--pass-pipeline=defensive-pta{depth=2 print=true}' | FileCheck %s

class Box { Object held; }

class DeepFirst {
    static Object inner(Box box) { return box.held; }
    static Object middle(Box box) { return inner(box); }
    static Object outer(Box box) { return middle(box); }

    static void deep() {
        Box box = new Box();
        box.held = "text";
        // CHECK: DeepFirst.deep:[[@LINE+1]] found -> unknown
        Object found = outer(box);
        found.hashCode();
    }

    static void shallow() {
        Box box = new Box();
        box.held = "text";
        // CHECK: DeepFirst.shallow:[[@LINE+1]] found -> {java.lang.String from
        Object found = middle(box);
        found.hashCode();
    }
}

class ShallowFirst {
    static Object inner(Box box) { return box.held; }
    static Object middle(Box box) { return inner(box); }
    static Object outer(Box box) { return middle(box); }

    static void shallow() {
        Box box = new Box();
        box.held = "text";
        // CHECK: ShallowFirst.shallow:[[@LINE+1]] found -> {java.lang.String from
        Object found = middle(box);
        found.hashCode();
    }

    static void deep() {
        Box box = new Box();
        box.held = "text";
        // CHECK: ShallowFirst.deep:[[@LINE+1]] found -> unknown
        Object found = outer(box);
        found.hashCode();
    }
}
