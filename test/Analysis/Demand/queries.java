// Single queries: `id`, globals, the heap's contexts, recursion, and factories.
// RUN: rm -rf %t && %javac -d %t %s
// DEFINE: %{demand} = jvm-opt %t --no-output --world=closed --main-class=Main --pass-pipeline
// DEFINE: %{at} = queries.java:76
// RUN: %{demand}='demand-pta{points-to=%{at}:a,%{at}:b,%{at}:global,%{at}:deep,%{at}:either}' \
// RUN:   | FileCheck %s --check-prefix=SETS
// RUN: %{demand}='demand-pta{points-to=queries.java:68:moved,%{at}:moved}' \
// RUN:   | FileCheck %s --check-prefix=LINES
// RUN: %{demand}='demand-pta{alias=%{at}:a,%{at}:b,%{at}:one,%{at}:two,%{at}:one,%{at}:same}' \
// RUN:   | FileCheck %s --check-prefix=ALIAS
// RUN: %{demand}='demand-pta{alias=%{at}:text,%{at}:argument}' | FileCheck %s --check-prefix=VAGUE
// RUN: %{demand}='demand-pta{clients=factories print}' | FileCheck %s --check-prefix=FACTORY

// RUN: not %{demand}='demand-pta{points-to=a}' 2>&1 | FileCheck %s --check-prefix=FORM
// RUN: not %{demand}='demand-pta{points-to=B.java:1:a}' 2>&1 | FileCheck %s --check-prefix=FILE
// RUN: not %{demand}='demand-pta{points-to=%{at}:c}' 2>&1 | FileCheck %s --check-prefix=NAME
// RUN: not %{demand}='demand-pta{alias=%{at}:a}' 2>&1 | FileCheck %s --check-prefix=PAIR
// RUN: not %{demand}='demand-pta{clients=cast}' 2>&1 | FileCheck %s --check-prefix=CLIENT
// RUN: not %{demand}='demand-pta{passes=0}' 2>&1 | FileCheck %s --check-prefix=ZERO
// FORM: error: demand-pta: 'a' is not of the form a/B.java:12:name
// FILE: error: demand-pta: B.java:1:a: no class of the application comes from B.java
// NAME: error: {{.*}}: that line has no code with a reference variable 'c'
// PAIR: error: demand-pta: alias takes pairs of variables
// CLIENT: error: demand-pta: unknown client 'cast'
// ZERO: error: demand-pta: budget and passes must be at least 1

class X { }
class Y { }
class Z { }

class Main {
    static Object shared;
    static Z cache;

    static Object id(Object value) { return value; }
    static Object read() { return shared; }
    static void write(Object value) { shared = value; }

    static Object even(Object value, int n) { return n == 0 ? value : odd(value, n - 1); }
    static Object odd(Object value, int n) { return even(value, n - 1); }
    // The result is the other argument after an odd number of calls.
    static Object swap(Object kept, Object other, int n) {
        return n == 0 ? kept : turn(other, kept, n - 1);
    }
    static Object turn(Object kept, Object other, int n) { return swap(kept, other, n); }

    static Z fresh() { return new Z(); }
    static Z cached() {
        if (cache == null)
            cache = new Z();
        return cache;
    }

    public static void main(String[] args) {
        Object x = new X();
        Object y = new Y();
        Object a = id(x);
        Object b = id(y);

        write(x);
        Object global = read();

        Object deep = even(x, 4);
        even(y, 2);
        Object either = swap(x, y, args.length);
        swap(new Z(), null, 0);
        Object moved = x;
        id(moved);
        moved = y;

        Object one = fresh(), two = fresh(), same = id(one);
        Object text = "text", argument = args[0];
        cached();
        cached();

        id(null);
    }
}

// SETS:      points-to {{.*}}:a: fully refined
// SETS-NEXT:   new X
// SETS-NEXT: points-to {{.*}}:b: fully refined
// SETS-NEXT:   new Y
// SETS-NEXT: points-to {{.*}}:global: fully refined
// SETS-NEXT:   new X
// SETS-NEXT: points-to {{.*}}:deep: fully refined
// SETS-NEXT:   new X
// SETS-NEXT: points-to {{.*}}:either: fully refined
// SETS-NEXT:   new X
// SETS-NEXT:   new Y
// SETS-NOT:    new

// LINES:      points-to queries.java:68:moved
// LINES-NEXT:   new X
// LINES-NEXT: points-to queries.java:76:moved
// LINES-NEXT:   new Y
// LINES-NOT:    new

// ALIAS:      alias {{.*}}:a {{.*}}:b: no alias
// ALIAS-NEXT: alias {{.*}}:one {{.*}}:two: no alias
// ALIAS-NEXT: alias {{.*}}:one {{.*}}:same: may alias
// ALIAS-NEXT:   new Z in Main.fresh

// A constant and a string from the JDK have different names, and may be one object.
// VAGUE: alias {{.*}}: may alias

// FACTORY-NOT:  factory Main.id
// FACTORY:      factory Main.fresh()LZ;: disjoint
// FACTORY-NEXT: factory Main.cached()LZ;: may overlap
