// The examples of chapter 7 of Kastrinis, "Explorations in Static Pointer Analysis". They assume
// that shared data is locked, so those about a parameter's fields hold only with threads=drf.
// RUN: rm -rf %t && %javac -d %t %s
// RUN: jvm-opt %t --no-output --pass-pipeline='defensive-pta{print threads=drf}' --report=%t.json \
// RUN:   | FileCheck %s --check-prefixes=BOTH,DRF
// RUN: FileCheck %s --check-prefix=REPORT < %t.json
// RUN: jvm-opt %t --no-output --pass-pipeline='defensive-pta{print}' \
// RUN:   | FileCheck %s --check-prefixes=BOTH,JMM
// RUN: jvm-opt %t --no-output --pass-pipeline='defensive-pta{print depth=1}' \
// RUN:   | FileCheck %s --check-prefix=SHALLOW

class A { void foo() { } void foo(W w) { } }
class B extends A { void foo() { } }
class W { A fld, otherFld; }

abstract class Thesis {
    abstract A notFullyAnalyzed();
    abstract boolean condition();

    void copies() {
        A x = new A();
        A y = x;
        A z = y;
        // BOTH: Thesis.copies:[[#@LINE-1]] z -> {A from Thesis.copies@0}
    }

    void storeThenLoad(W y) {
        y.fld = new A();
        A x = y.fld;
        // DRF: storeThenLoad:[[#@LINE-1]] x -> {A from Thesis.storeThenLoad@1}
        // JMM: storeThenLoad:[[#@LINE-2]] x -> unknown
    }

    static void passesPath(W y, W z) {
        y.fld = new A();
        z.otherFld = new B();
        readsPath(y);
    }

    static void readsPath(W w) {
        A x = w.fld;
        // BOTH: readsPath:[[#@LINE-1]] x -> unknown
        x.foo();
        // REPORT: "method":"Thesis.readsPath{{.*}}"complete":false
        // REPORT-SAME: "in_context":[{"callers":["Thesis.passesPath(LW;LW;)V@23"]
        // REPORT-SAME: "assumes_race_free":true,"targets":["A.foo()V"]}]
    }

    void loopThatCalls(W y) {
        y.fld = new A();
        while (condition()) {
            A x = y.fld;
            // BOTH: loopThatCalls:[[#@LINE-1]] x -> unknown
            x.foo(y);
        }
    }

    void loopThatLeavesThePathAlone(W x, int rounds) {
        x.fld = new A();
        while (rounds-- > 0) {
            A y = x.fld;
            // DRF: loopThatLeavesThePathAlone:[[#@LINE-1]] y -> {A from {{.*}}@1}
            y.foo(x);
        }
    }

    void merge() {
        A x = condition() ? new A() : notFullyAnalyzed();
        // BOTH: merge:[[#@LINE-1]] x -> unknown
        x.foo();
        A y = condition() ? new A() : new B();
        // BOTH: merge:[[#@LINE-1]] y -> {A from Thesis.merge@{{[0-9]+}}, B from Thesis.merge@{{[0-9]+}}}
    }

    void unknownStore(W x, W y, A unknown) {
        x.fld = new A();
        y.fld = unknown;
        A after = x.fld;
        // BOTH: unknownStore:[[#@LINE-1]] after -> unknown
    }

    void updates(W x, W y) {
        x.fld = new A();
        x.fld = new B();
        A strong = x.fld;
        // DRF: updates:[[#@LINE-1]] strong -> {B from Thesis.updates@12}
        y.fld = new B();
        A weak = x.fld;
        // DRF: updates:[[#@LINE-1]] weak -> {B from Thesis.updates@12, B from Thesis.updates@28}
    }

    void unknownCall(W x) {
        x.fld = new A();
        notFullyAnalyzed();
        A after = x.fld;
        // BOTH: unknownCall:[[#@LINE-1]] after -> unknown
    }

    static void caller() {
        callee(new A());
    }

    static void callee(A y) {
        // BOTH: Thesis.callee:{{[0-9]+}} y -> unknown
        y.foo();
        // REPORT: "method":"Thesis.callee{{.*}}"complete":false
        // REPORT-SAME: "in_context":[{"callers":["Thesis.caller()V@7"]{{.*}}"targets":["A.foo()V"]}]
    }

    static A up1() { return up2(); }
    static A up2() { return up3(); }
    static A up3() { return up4(); }
    static A up4() { return new B(); }
    static A read1(W w) { return read2(w); }
    static A read2(W w) { return w.fld; }

    // The depth limits what goes down, and not what comes up.
    void depth() {
        A made = up1();
        // SHALLOW: Thesis.depth:[[#@LINE-1]] made -> {B from Thesis.up4@0}
        W w = new W();
        w.fld = made;
        A read = read1(w);
        // SHALLOW: Thesis.depth:[[#@LINE-1]] read -> unknown
        // BOTH: Thesis.depth:[[#@LINE-2]] read -> {B from Thesis.up4@0}
    }
}
