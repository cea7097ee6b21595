// Planted writes claims: the false ones are caught, and the true ones pass.
// RUN: rm -rf %t && %javac -d %t/in %s
// RUN: jvm-opt %t/in | %python %S/Inputs/plant_effects.py %s \
// RUN:   | jvm-opt --pass-pipeline=check-claims -o %t/checked.jar 2>&1 | count 0
// RUN: %java -Djvmopt.keepGoing=true -Djvmopt.trace=%t/trace -cp %t/checked.jar Writes 2>&1 \
// RUN:   | FileCheck %s --implicit-check-not=violated
// RUN: FileCheck %s --check-prefix=TRACE < %t/trace
// TRACE: {"kind":"writes","method":"Writes.holds(LSub;[I)V","bci":1,"checked":["planted"]}

class Base {
    int a, b;
    volatile int flag;
    Base() { a = 1; }
}
class Sub extends Base {}
class Hider extends Base { int a; }

public class Writes {
    static int counter;

    static void setA(Sub sub) { sub.a = 1; }
    static void setHidden(Hider hider) { hider.a = 1; }
    static void setBoth(Sub sub) { setA(sub); sub.b = 2; }
    static void fill(int[] numbers) { numbers[0] = 1; }
    static void count() { counter++; }
    static void fresh() { setBoth(new Sub()); fill(new int[1]); }
    static void setThenThrow(Sub sub) { sub.b = 1; throw new IllegalStateException(); }
    static void recover(Sub sub) {
        try {
            setThenThrow(sub); // writes<[] elements false
        } catch (IllegalStateException e) {}
    }
    static int poll(Sub sub) { return sub.flag; }
    static void block(Object lock) { synchronized (lock) {} }
    static synchronized void locked() {}

    static void holds(Sub sub, int[] numbers) {
        setA(sub); // writes<[<"Base"::a "I">] elements false
        fill(numbers); // writes<[] elements true
        count(); // writes<[<"Writes"::counter "I">] elements false
        new Sub(); // writes<[<"Base"::a "I">] elements false
        recover(sub);
        synchronized (sub) {
            fresh(); // writes<[] elements false
        }
    }

    public static void main(String[] args) {
        Sub sub = new Sub();
        Hider hider = new Hider();
        int[] numbers = new int[1];
        holds(sub, numbers);

        // CHECK:      violated claim in Writes.main([Ljava/lang/String;)V at {{[0-9]+}} (Writes.java:[[@LINE+4]])
        // CHECK-NEXT: claim: the call does not synchronise, and writes only [Base.a:I]
        // CHECK-NEXT: by: planted (closed world)
        // CHECK-NEXT: seen: a store to Base.b in Writes.setBoth
        setBoth(sub); // writes<[<"Base"::a "I">] elements false
        // CHECK: violated claim
        // CHECK: seen: a store to Hider.a
        setHidden(hider); // writes<[<"Base"::a "I">] elements false
        // CHECK: violated claim
        // CHECK: seen: a store to an array in Writes.fill
        fill(numbers); // writes<[<"Base"::a "I">] elements false
        // CHECK: violated claim
        // CHECK: seen: a copy to an array
        System.arraycopy(numbers, 0, numbers, 0, 1); // writes<[] elements false
        // CHECK: violated claim
        // CHECK: seen: a store to Writes.counter
        count(); // writes<[] elements true
        // The object is made before its constructor is called.
        // CHECK: violated claim
        // CHECK: seen: a store to Base.a in Base.<init>
        new Sub(); // writes<[] elements false
        // CHECK: violated claim
        // CHECK: seen: a store to Base.b in Writes.setThenThrow
        recover(sub); // writes<[] elements false
        // CHECK: violated claim
        // CHECK: seen: an access to the volatile Base.flag
        poll(sub); // writes<[<"Base"::flag "I">] elements false
        // CHECK: violated claim
        // CHECK: seen: a lock in Writes.block
        block(sub); // writes<[] elements false
        // CHECK: violated claim
        // CHECK: seen: a lock in Writes.locked
        locked(); // writes<[] elements false
        // CHECK: done
        System.err.println("done");
    }
}
