// What each kind of annotation tells apart. `superclass` is figure 3 of Milanova and Ryder.

// RUN: rm -rf %t && %javac -d %t %s
// DEFINE: %{opt} = jvm-opt --world=closed --main-class=Main --no-output %t
// RUN: %{opt} --pass-pipeline='constraint-pta{annotations=none print}' \
// RUN:   | FileCheck %s --check-prefixes=CHECK,NONE,ONE-CONTEXT,WILDCARD
// RUN: %{opt} --pass-pipeline='constraint-pta{annotations=fields print}' \
// RUN:   | FileCheck %s --check-prefixes=CHECK,ONE-CONTEXT,WILDCARD
// RUN: %{opt} --pass-pipeline='constraint-pta{max-instances=1 print}' \
// RUN:   | FileCheck %s --check-prefixes=CHECK,BY-CLASS,WILDCARD
// RUN: %{opt} --pass-pipeline='constraint-pta{print}' | FileCheck %s --check-prefixes=CHECK,WILDCARD
// RUN: %{opt} --pass-pipeline='constraint-pta{annotations=objects-full print}' | FileCheck %s
// RUN: %{opt} --pass-pipeline='constraint-pta{annotations=objects-full total-order print}' \
// RUN:   | FileCheck %s

// RUN: not jvm-opt %t --pass-pipeline=constraint-pta 2>&1 | FileCheck %s --check-prefix=NO-MAIN
// NO-MAIN: error: whole-program analysis needs an entry point
// RUN: not %{opt} --pass-pipeline='constraint-pta{annotations=calls}' 2>&1 \
// RUN:   | FileCheck %s --check-prefix=BAD-OPTION
// BAD-OPTION: Cannot find option named 'calls'

class X {}
class Y extends X {}
class Z extends X {}

class A {
    X f;
    A(X xa) { this.f = xa; }
}
class B extends A {
    B(X xb) { super(xb); }
}
class C extends A {
    C(X xc) { super(xc); }
}

class Pair { X left, right; }

class Box {
    X item;
    void set(X x) { item = x; }
}

class Owner {
    Box box;
    void put(X x) { box.set(x); }
}

class Factory {
    Pair make(X x) {
        Pair pair = new Pair();
        pair.left = x;
        return pair;
    }
}

class Main {
    static X shared;

    // CHECK:            Main.superclass()V inB new Y
    // ONE-CONTEXT-NEXT: Main.superclass()V inB new Z
    // CHECK-NOT:        inB
    // ONE-CONTEXT-NEXT: Main.superclass()V inC new Y
    // CHECK-NEXT:       Main.superclass()V inC new Z
    static void superclass() {
        B b = new B(new Y());
        C c = new C(new Z());
        X inB = b.f, inC = c.f;
    }

    // CHECK:     Main.fields()V left new Y
    // NONE-NEXT: Main.fields()V left new Z
    // CHECK-NOT: left new Z
    static void fields() {
        Pair pair = new Pair();
        pair.left = new Y();
        pair.right = new Z();
        X left = pair.left;
    }

    // Objects from one site are told apart by the receiver that made them.
    // CHECK:            Main.heap()V made new Y
    // ONE-CONTEXT-NEXT: Main.heap()V made new Z
    // BY-CLASS-NEXT:    Main.heap()V made new Z
    // CHECK-NOT:        made new Z
    static void heap() {
        X made = new Factory().make(new Y()).left;
        new Factory().make(new Z());
    }

    // `put` calls `set` on another object than `this`.
    // CHECK:         Main.delegation()V held new Y
    // WILDCARD-NEXT: Main.delegation()V held new Z
    // CHECK-NOT:     held new Z
    static void delegation() {
        Owner first = new Owner(), second = new Owner();
        first.box = new Box();
        second.box = new Box();
        first.put(new Y());
        second.put(new Z());
        X held = first.box.item;
    }

    X exchange(X x) {
        X old = shared;
        shared = x;
        return old;
    }

    // A static field carries objects from one context to another.
    // CHECK: Main.global()V other new Y
    static void global() {
        new Main().exchange(new Y());
        X other = new Main().exchange(null);
    }

    public static void main(String[] args) {
        superclass();
        fields();
        heap();
        delegation();
        global();
    }
}
