// Folds follow Java's arithmetic, and stock passes keep all that may throw.
// RUN: jvm-opt %s --pass-pipeline=canonicalize,cse,sccp,canonicalize --mlir-print-debuginfo=false | FileCheck %s

// CHECK-LABEL: "integers"
// CHECK: (%c-2147483648_i32, %c0_i32, %c-3_i32, %c2_i32, %c15_i32, %c-1_i32, %c65535_i32)
jvm.method static "integers" "()V" {
  %min = arith.constant -2147483648 : i32
  %minusOne = arith.constant -1 : i32
  %minusSeven = arith.constant -7 : i32
  %one = arith.constant 1 : i32
  %four = arith.constant 4 : i32
  %c33 = arith.constant 33 : i32
  %c255 = arith.constant 255 : i32
  %minusFour = arith.constant -4 : i32
  %0 = jvm.div %min, %minusOne : i32
  %1 = jvm.rem %min, %minusOne : i32
  %2 = jvm.rem %minusSeven, %four : i32
  %3 = jvm.shl %one, %c33 : i32
  %4 = jvm.ushr %minusOne, %minusFour : i32
  %5 = jvm.narrow byte %c255
  %6 = jvm.narrow char %minusOne
  jvm.invoke static "A"::use "(IIIIIII)V" (%0, %1, %2, %3, %4, %5, %6)
  jvm.return
}

// CHECK-LABEL: "floats"
// CHECK: (%c0_i32, %c2147483647_i32, %c-9223372036854775808_i64, %c-1_i32, %c1_i32, %c0_i32)
jvm.method static "floats" "()V" {
  %nan = arith.constant 0x7FF8000000000000 : f64
  %huge = arith.constant 1.0e30 : f64
  %tiny = arith.constant -1.0e30 : f64
  %zero = arith.constant 0.0 : f64
  %minusZero = arith.constant -0.0 : f64
  %0 = jvm.convert %nan : f64 to i32
  %1 = jvm.convert %huge : f64 to i32
  %2 = jvm.convert %tiny : f64 to i64
  %3 = jvm.compare %nan, %zero : f64
  %4 = jvm.compare nan_greater %nan, %zero : f64
  %5 = jvm.compare %minusZero, %zero : f64
  jvm.invoke static "A"::use "(IIJIII)V" (%0, %1, %2, %3, %4, %5)
  jvm.return
}

// CHECK-LABEL: "unusedButThrowing"
// CHECK: jvm.div
// CHECK: jvm.checkcast
// CHECK-COUNT-2: jvm.getfield
// CHECK-NOT: jvm.unchecked_cast
jvm.method static "unusedButThrowing" "(LA;)V" {
^bb0(%a: !jvm.ref):
  %zero = arith.constant 0 : i32
  %0 = jvm.div %zero, %zero : i32
  %1 = jvm.checkcast %a to "B"
  %2 = jvm.getfield %a, "A"::f "I"
  %3 = jvm.getfield %a, "A"::f "I"
  %4 = jvm.unchecked_cast %a to "A"
  jvm.return
}

// CHECK-LABEL: "handlerOfAFoldedOp"
// CHECK-NOT: jvm.try
// CHECK: jvm.return %c1_i32
jvm.method static "handlerOfAFoldedOp" "()I" {
  %two = arith.constant 2 : i32
  jvm.try {
    %0 = jvm.div %two, %two : i32
    jvm.yield %0 : i32
  } to ^bb1 catch any ^bb2
^bb1(%result: i32):
  jvm.return %result : i32
^bb2(%e: !jvm.ref):
  jvm.return %two : i32
}

// CHECK-LABEL: "references"
// CHECK: %[[NEW:.*]] = jvm.new "A"
// CHECK: jvm.is_null %arg0
// CHECK-NOT: jvm.is_null
// CHECK-NOT: jvm.same
jvm.method static "references" "(LA;)Z" {
^bb0(%a: !jvm.ref):
  %new = jvm.new "A"
  %text = jvm.string "x"
  %again = jvm.string "x"
  %0 = jvm.is_null %a
  %1 = jvm.is_null %new
  %2 = jvm.same %text, %again
  %3 = arith.ori %0, %1 : i1
  %4 = arith.andi %3, %2 : i1
  %5 = arith.extui %4 : i1 to i32
  jvm.return %5 : i32
}
