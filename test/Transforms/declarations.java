// With no analysis, devirt and cast-elim use declarations and the tests that dominate a site.
// RUN: rm -rf %t && %javac -d %t %s
// RUN: jvm-opt %t --verify-each --pass-pipeline=devirt,cast-elim --report=%t.json | FileCheck %s
// RUN: %markers %s %t.json
// RUN: %sites %t.json | FileCheck %s --check-prefix=SITES

class Open { void run() { } final void fixed() { } }
final class Leaf extends Open { void run() { } }
sealed interface Single permits Only { void run(); }
final class Only implements Single { public void run() { } }
abstract sealed class Pair { void same() { } abstract void differs(); }
final class Left extends Pair { void differs() { } }
final class Right extends Pair { void differs() { } }
sealed class Leaky permits Gap { void run() { } }
non-sealed class Gap extends Leaky { }

class Use {
    private void secret() { }

    // CHECK-LABEL: "calls"
    void calls(Open open, Leaf leaf, Single single, Pair pair, Leaky leaky, int[] array) {
        open.run(); // STAYS-VIRTUAL run
        open.fixed(); // DIRECT fixed
        leaf.run(); // DIRECT run
        secret(); // DIRECT secret
        // The verifier does not check that the receiver implements an interface.
        // CHECK: jvm.invoke interface "Single"::run "()V" (%arg3) direct <"Only"::run "()V"> test_interface
        single.run(); // DIRECT run
        pair.same(); // DIRECT same
        // SITES: Pair.differs -> [Left.differs, Right.differs] complete declaration -
        pair.differs(); // STAYS-VIRTUAL differs
        leaky.run(); // STAYS-VIRTUAL run
        array.clone(); // DIRECT clone
    }

    void afterTests(Open open, Open other, boolean flag) {
        if (open instanceof Leaf) {
            // SITES: Open.run -> [Leaf.run] complete local-types direct
            open.run(); // DIRECT run
            Leaf leaf = (Leaf) open; // CAST-GONE
            Leaf unrelated = (Leaf) other; // STAYS-CAST
        }
        open.run(); // STAYS-VIRTUAL run
        Leaf first = (Leaf) open; // STAYS-CAST
        while (flag) {
            Leaf again = (Leaf) open; // CAST-GONE
            open.run(); // DIRECT run
        }
    }

    // CHECK-LABEL: "inHandler"
    void inHandler(Object value) {
        try {
            // CHECK: jvm.try {
            // CHECK-NEXT: jvm.checkcast %arg1 to "Leaf"
            Leaf first = (Leaf) value; // STAYS-CAST
            // CHECK-NOT: jvm.try
            // CHECK: jvm.unchecked_cast %arg1 to "Open"
            Open second = (Open) value; // CAST-GONE
        } catch (ClassCastException e) {
            Leaf retry = (Leaf) value; // STAYS-CAST
        }
    }

    void reassigned(Object value, Object next) {
        Leaf first = (Leaf) value;
        while (first != null) {
            first = (Leaf) value; // STAYS-CAST
            value = next;
        }
    }

    // CHECK-LABEL: "unlessNull"
    // CHECK-NOT: jvm.instanceof
    // CHECK: %[[NULL:.*]] = jvm.is_null %arg1
    // CHECK: arith.xori %[[NULL]], %true
    boolean unlessNull(Leaf leaf) { return leaf instanceof Open; }

    // CHECK-LABEL: "never"
    // CHECK-NOT: jvm.instanceof
    // CHECK: arith.extui %false
    boolean never(Leaf leaf) { Object value = leaf; return value instanceof Runnable; }

    // CHECK-LABEL: "subclassMayImplement"
    // CHECK: jvm.instanceof
    boolean subclassMayImplement(Open open) { return open instanceof Runnable; }

    // CHECK-LABEL: "interfaceIsNotVerified"
    // CHECK: jvm.instanceof
    boolean interfaceIsNotVerified(Runnable task) { return task instanceof Runnable; }
}
