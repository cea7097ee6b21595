// A call stays if anyone could see its frame: by a trace, as a caller, or while it holds a lock.
// RUN: rm -rf %t && %javac -d %t/in %s
// RUN: jvm-opt %t/in --verify-each --pass-pipeline=inline | FileCheck %s
// RUN: jvm-opt %t/in --pass-pipeline=inline --no-output --remarks-filter=inline 2>&1 \
// RUN:   | FileCheck %s --check-prefix=WHY
// RUN: jvm-opt %t/in --pass-pipeline=inline -o %t/out.jar
// RUN: %same_behaviour %t/in %t/out.jar Frames | FileCheck %s --check-prefix=OUT

import java.lang.invoke.MethodHandles;

class Callee {
    static int element(int[] array) { return array[1]; }
    static Class<?> caller() { return MethodHandles.lookup().lookupClass(); }
    static synchronized int locked() { return 1; }
    static int block(Object lock) { synchronized (lock) { return 2; } }
}

class Frames {
    // CHECK-LABEL: "main"
    public static void main(String[] args) {
        // CHECK: "Callee"::element
        // WHY-DAG: it may throw, and the stack trace would lack its frame
        // OUT: element
        try {
            Callee.element(new int[0]);
        } catch (ArrayIndexOutOfBoundsException e) {
            System.out.println(e.getStackTrace()[0].getMethodName());
        }
        // CHECK: "Callee"::caller
        // OUT-NEXT: class Callee
        System.out.println(Callee.caller());
        // CHECK: "Callee"::locked
        // CHECK: "Callee"::block
        // WHY-DAG: it may wait for another thread
        // OUT-NEXT: 3
        System.out.println(Callee.locked() + Callee.block(args));
    }
}
