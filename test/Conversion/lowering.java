// RUN: rm -rf %t && %javac -d %t/classes %s
// RUN: jvm-opt --world=closed --main-class=Main %t/classes -o %t/low.mlir \
// RUN:   --pass-pipeline='pta{context=2obj+h},link-closed-world,devirt{split=2},cast-elim,convert-jvm-to-llvm'
// RUN: mlir-translate --mlir-to-llvmir %t/low.mlir -o %t/low.ll
// RUN: FileCheck %s < %t/low.ll

// Stock tools take it from there, and the runtime makes it a program.
// RUN: llc -O0 -filetype=obj %t/low.ll -o %t/low.o
// RUN: clang -static %t/low.o %{binary_dir}/lib/jvm-opt/libJVMRuntime.a -Wl,--eh-frame-hdr -lgc -lm -o %t/app
// RUN: %t/app | FileCheck %s --check-prefix=OUTPUT
// OUTPUT: 25

// Without the rewrites, the call goes through a table and the cast stays.
// RUN: jvm-opt --main-class=Main %t/classes --pass-pipeline=convert-jvm-to-llvm \
// RUN:   | mlir-translate --mlir-to-llvmir | FileCheck %s --check-prefix=PLAIN

import java.util.ArrayList;
import java.util.List;

interface One { int get(); }
interface Two { int get(); }
interface Three { int get(); }
class A implements One, Two, Three { public int get() { return 1; } }
class B implements Two, Three { public int get() { return 2; } }
class C implements Three { public int get() { return 3; } }
class Unused implements One { public int get() { return 4; } }

class Main {
  int count;

  // CHECK-LABEL: define internal i32 @"Main::direct(LOne;)I"
  // CHECK-NOT: @dispatch
  // CHECK: call i32 @"A::get()I"({{.*}} !dbg ![[LINE:[0-9]+]]
  // PLAIN-LABEL: @"Main::direct(LOne;)I"(ptr %0)
  // PLAIN: @dispatch
  static int direct(One one) { return one.get(); }

  // CHECK-LABEL: define internal i32 @"Main::split(LTwo;)I"
  // CHECK-NOT: @dispatch
  // CHECK: call i32 @"A::get()I"
  // CHECK-NOT: @dispatch
  // CHECK: call i32 @"B::get()I"
  static int split(Two two) { return two.get(); }

  // CHECK-LABEL: define internal i32 @"Main::table(LThree;)I"
  // CHECK: @dispatch
  // CHECK: call i32 %
  static int table(Three three) { return three.get(); }

  // CHECK-LABEL: define internal ptr @"Main::safeCast(Ljava/lang/Object;)LA;"
  // CHECK-NEXT: ret ptr %0
  // PLAIN-LABEL: @"Main::safeCast(Ljava/lang/Object;)LA;"(ptr %0)
  // PLAIN: Faults::classCast
  static A safeCast(Object object) { return (A) object; }

  // CHECK-LABEL: define internal ptr @"Main::failingCast(Ljava/lang/Object;)LB;"
  // CHECK: Faults::classCast
  static B failingCast(Object object) { return (B) object; }

  // A field and an element never overlap, and `this` needs no check.
  // CHECK-LABEL: define internal void @"Main::copy([I)V"(ptr nonnull dereferenceable(16) %0, ptr %1)
  // CHECK: load i32, {{.*}} !tbaa ![[FIELD:[0-9]+]]
  // CHECK-NOT: !tbaa ![[FIELD]]{{$}}
  // CHECK: store i32 {{.*}} !tbaa
  void copy(int[] to) { to[0] = count; }

  // Only what recurses checks the stack.
  // CHECK-LABEL: define internal i32 @"Main::recursive(I)I"
  // CHECK: @jvmStackLimit
  static int recursive(int n) { return n == 0 ? 0 : n + recursive(n - 1); }

  // CHECK-LABEL: define internal i32 @"Main::guarded(II)I"{{.*}} personality
  // CHECK-NOT: @jvmStackLimit
  // CHECK: landingpad
  static int guarded(int a, int b) {
    try { return a / b; } catch (ArithmeticException e) { return 0; }
  }

  public static void main(String[] arguments) {
    List<Three> all = new ArrayList<>(List.of(new A(), new B(), new C()));
    int sum = direct(safeCast(new A())) + split(new A()) + split(new B()) + recursive(5) + guarded(1, 0);
    for (Three three : all) {
      sum += table(three);
      try { failingCast(three); } catch (ClassCastException e) { new Main().copy(new int[1]); }
    }
    System.out.println(sum);
  }
}

// CHECK: ![[LINE]] = !DILocation(line: 36,
