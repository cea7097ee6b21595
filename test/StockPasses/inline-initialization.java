// An inlined static call still initialises its class, at the same point.
// RUN: rm -rf %t && %javac -d %t/in %s
// RUN: jvm-opt %t/in --verify-each --pass-pipeline=inline | FileCheck %s
// RUN: jvm-opt %t/in --pass-pipeline=inline,canonicalize,cse,sccp -o %t/out.jar
// RUN: %same_behaviour %t/in %t/out.jar Initialization | FileCheck %s --check-prefix=OUT

class WithField {
    static int field;
    static { System.out.println("WithField"); }
    static int one() { return 1; }
}

class WithoutField {
    static { System.out.println("WithoutField"); }
    static int two() { return 2; }
}

class Initialization {
    // CHECK-LABEL: "main"
    // CHECK-NOT: "WithField"::one
    // CHECK: jvm.getstatic "WithField"::field
    // CHECK: jvm.invoke static "WithoutField"::two
    public static void main(String[] args) {
        // OUT: start
        System.out.println("start");
        // OUT-NEXT: WithField
        // OUT-NEXT: WithoutField
        // OUT-NEXT: 3
        System.out.println(WithField.one() + WithoutField.two());
    }
}
