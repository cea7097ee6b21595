// The situations of figures 5.1, 6.1 and 6.2 in Kastrinis (2020). Figure 6.3 is `emptyNode`, and
// a unit test of the graph too. Each line shows the classes on arrival there.

// RUN: rm -rf %t && %javac -d %t %s
// RUN: jvm-opt --pass-pipeline='defensive-pta,must-alias{print roots=Figures}' --no-output %t \
// RUN:   | FileCheck %s --match-full-lines --implicit-check-not=Link.close

// Without claims `close` is unknown code, and without fuel so is a constructor.
// RUN: jvm-opt --pass-pipeline='must-alias{print roots=Figures.ring path-length=2}' --no-output \
// RUN:   %t | FileCheck %s --match-full-lines --check-prefix=ALONE
// RUN: jvm-opt --pass-pipeline='must-alias{print roots=Figures.ring()V depth=0}' --no-output %t \
// RUN:   | FileCheck %s --match-full-lines --check-prefix=DRY

// RUN: jvm-opt --pass-pipeline='must-alias{dot=80 roots=Figures.merge}' --no-output %t \
// RUN:   | FileCheck %s --check-prefix=DOT

// RUN: not jvm-opt --pass-pipeline='must-alias{roots=Figures.rin}' %t 2>&1 \
// RUN:   | FileCheck %s --check-prefix=ROOT
// RUN: not jvm-opt --pass-pipeline='must-alias{dot=1}' %t 2>&1 | FileCheck %s --check-prefix=LINE
// RUN: not jvm-opt --pass-pipeline='must-alias{depth=17}' %t 2>&1 \
// RUN:   | FileCheck %s --check-prefix=DEPTH
// ROOT: error: must-alias: the root 'Figures.rin' names no application method with a body
// LINE: error: must-alias: no root has an instruction on line 1
// DEPTH: error: must-alias: depth must be at most 16

class Link {
    Link next;

    Link(Link next) { this.next = next; }

    void close() { next.next = this; }
}

class Item {
    Item next;
    Tag member;

    Item(Item next, Tag member) {
        this.next = next;
        this.member = member;
    }
}

class Tag {
    Item container;

    Tag(Item container) { this.container = container; }
}

class Figures {
    Object f, g;

    static void ring() {
        Link a1 = new Link(null);
        // CHECK: line [[@LINE+1]]: {null, a1.next}
        Link a2 = new Link(a1);
        // CHECK-NEXT: line [[@LINE+1]]: {a1, a2.next} {null, a1.next, a2.next.next}
        Link a3 = new Link(null);
        a1.next = a3;
        // CHECK: line [[@LINE+3]]: {a1, a2.next} {a3, a1.next, a2.next.next} {null, a3.next, a1.next.next}
        // ALONE: line [[@LINE+2]]: {a1, a2.next} {a3, a1.next} {null, a3.next}
        // DRY: line [[@LINE+1]]: {a3, a1.next}
        a2.close();
        // CHECK-NEXT: line [[@LINE+2]]: {a1, a2.next, a1.next.next} {a2, a1.next, a2.next.next}
        // ALONE-NEXT: line [[@LINE+1]]:
    }

    static void merge(boolean alone) {
        Tag b1 = new Tag(null);
        Item a1 = new Item(null, b1);
        Item a2;
        if (alone)
            a2 = new Item(null, b1);
        else
            a2 = new Item(a1, b1);
        // `a2.member` is `b1` on both paths, but `a2.next` is `a1` on only one.
        // CHECK: line [[@LINE+1]]: {b1, a1.member, a2.member} {null, a1.next, b1.container, a1.member.container, a2.member.container}
        b1.container = a2;
        // CHECK-NEXT: line [[@LINE+1]]: {a2, b1.container, a1.member.container, a2.member.container} {b1, a1.member, a2.member, b1.container.member} {null, a1.next}
    } // DOT: digraph {
    // DOT-DAG: [[B1:n[0-9]]] [label="b1"];
    // DOT-DAG: [[A1:n[0-9]]] [label="a1"];
    // DOT-DAG: [[A2:n[0-9]]] [label="a2"];
    // DOT-DAG: [[B1]] -> [[A2]] [label="container"];
    // DOT-DAG: [[A1]] -> [[B1]] [label="member"];
    // DOT-DAG: [[A2]] -> [[B1]] [label="member"];

    static void emptyNode(boolean left, Figures x, Figures z, Object y, Object w) {
        if (left) {
            x.f = y;
            z.g = y;
        } else {
            x.f = w;
            z.g = w;
        }
        // CHECK: line [[@LINE+1]]: {x.f, z.g}
    }

    // Only in a program without races is the callee's load known to give `y`.
    // RUN: jvm-opt --pass-pipeline='must-alias{print race-free roots=Figures.race}' %t \
    // RUN:   | FileCheck %s --check-prefix=DRF
    static Object read(Figures x) { return x.f; }

    static Object race(Figures x, Object y) {
        x.f = y;
        Object seen = read(x);
        // CHECK: line [[@LINE+2]]: {y, x.f}
        // DRF: line [[@LINE+1]]: {seen, y, x.f}
        return seen;
        // DRF: #jvm.replaceable<with #jvm.value<parameter 1> among 1 by <"must-alias" open drf>>
    }
}
