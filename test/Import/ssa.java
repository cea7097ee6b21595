// Slots and the stack become SSA values, and each throwing op has exactly its own handlers.
// RUN: rm -rf %t && %javac -d %t %s
// RUN: jvm-translate --import-jvm %t -o %t.mlir
// RUN: jvm-opt %t.mlir | diff %t.mlir -
// RUN: jvm-opt %t.mlir --mlir-print-debuginfo=false | FileCheck %s
// RUN: FileCheck %s --check-prefix=LINE < %t.mlir
// RUN: jvm-translate --import-jvm %t --emit-bytecode -o %t.mlirbc
// RUN: jvm-opt %t.mlirbc | diff %t.mlir -
// RUN: jvm-opt %t.mlirbc --emit-bytecode | cmp %t.mlirbc -

package p;

// CHECK: jvm.class super @"p/Shapes" version 61 : 0 extends "java/lang/Object"
class Shapes {
    // CHECK: jvm.field static final "TEXT" "Ljava/lang/String;" = "a\00\F0\9F\98\80\ED\A0\80"
    static final String TEXT = "a\0\ud83d\ude00\ud800";

    // Only what the loop changes becomes a block argument.
    // CHECK-LABEL: "sum"
    // CHECK: cf.br ^bb1(%c0_i64, %c0_i32 : i64, i32)
    // CHECK: ^bb1(%[[TOTAL:.*]]: i64, %[[I:.*]]: i32):
    // CHECK: jvm.array_load int %arg0[%[[I]]] at 13
    // CHECK: jvm.local "total" "J"
    // CHECK: jvm.return %[[TOTAL]]
    static long sum(int[] numbers) {
        long total = 0;
        for (int i = 0; i < numbers.length; i++)
            total += numbers[i]; // LINE: jvm.array_load {{.*}} loc("p/ssa.java":[[#@LINE]]:0)
        return total;
    }

    // CHECK-LABEL: "steps"
    // CHECK: ::first
    // CHECK: } to ^bb1 catch "java/lang/Error" ^[[HANDLER:bb[0-9]+]](%c1_i32 : i32)
    // CHECK-NOT: jvm.try
    // CHECK: arith.muli
    // CHECK: jvm.try {
    // CHECK-NEXT: jvm.div
    // CHECK: catch "java/lang/Error" ^[[HANDLER]](%{{[0-9]+}} : i32)
    // CHECK: ^[[HANDLER]](%{{.*}}: !jvm.ref, %[[STEP:.*]]: i32):
    // CHECK: jvm.return %[[STEP]]
    static int steps(int n) {
        int step = 1;
        try {
            first();
            step = n * 2;
            return 1 / n;
        } catch (Error e) {
            return step;
        }
    }

    static void first() { }

    // A negated comparison must stay true for NaN.
    // CHECK-LABEL: "compare"
    // CHECK: arith.cmpf uge, %arg0, %arg1
    // CHECK: arith.cmpf ule, %arg0, %arg1
    // CHECK: arith.cmpi sgt, %arg2, %c0_i64
    static boolean compare(double a, double b, long c) { return a < b && a > b && c <= 0; }

    // CHECK-LABEL: "choose"
    // CHECK: cf.switch %arg0 : i32, [
    // CHECK-NEXT: default:
    // CHECK-NEXT: {{-1|4294967295}}:
    // CHECK-NEXT: 0:
    // CHECK-NEXT: 2:
    // CHECK-NEXT: ]
    static int choose(int key) {
        switch (key) { case -1: return 5; case 0: return 6; case 2: return 7; default: return 8; }
    }
}
