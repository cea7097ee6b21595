// Each rewrite and each missed one is a remark at its Java line.

// RUN: rm -rf %t && %javac -d %t/classes %s && cd %t
// RUN: jvm-opt -O classes --remarks-filter='.*' -o told.mlir 2> remarks
// RUN: FileCheck %s --check-prefix=LOAD < remarks
// RUN: FileCheck %s --check-prefix=CALL < remarks
// RUN: FileCheck %s --check-prefix=CAST < remarks
// RUN: jvm-opt classes --pass-pipeline='pta{entries=Remarks.given},devirt' --remarks-filter-passed=devirt \
// RUN:   --no-output 2>&1 | FileCheck %s --check-prefix=GUARD --implicit-check-not=Missed

// Listening changes nothing, and threads do not change what is heard.
// RUN: jvm-opt -O classes 2>&1 | diff - told.mlir
// RUN: jvm-opt -O classes --remarks-filter='.*' --no-output --mlir-disable-threading 2>&1 | diff - remarks

// LLVM's own tools read the saved forms.
// RUN: jvm-opt -O classes --no-output --remarks-filter=devirt --remark-format=yaml --remarks-output-file=r.yaml
// RUN: FileCheck %s --check-prefix=YAML --implicit-check-not=cast-elim < r.yaml
// RUN: jvm-opt -O classes --no-output --remarks-filter=devirt --remark-format=bitstream --remarks-output-file=r.bits
// RUN: llvm-remarkutil bitstream2yaml r.bits | FileCheck %s --check-prefix=YAML

class Remarks {
    interface Shape { int area(); }
    static class Square implements Shape { public int area() { return 4; } }
    Object held;
    volatile int ticks;

    static Object make() { return new Square(); }
    static native void unknown();

    static int made() {
        // CAST: remarks.java:[[@LINE+5]]:0: remark: [Passed] CastRemoved | Category:cast-elim | Function=Remarks.made()I | Proof=defensive-pta, Type=Remarks$Shape
        // CALL: remarks.java:[[@LINE+4]]:0: remark: [Passed] DirectCall | Category:devirt | Function=Remarks.made()I | Callee=Remarks$Shape.area, Proof=defensive-pta, Target=Remarks$Square.area
        // YAML:      --- !Passed
        // YAML:      Name: DirectCall
        // YAML-NEXT: DebugLoc: { File: remarks.java, Line: [[@LINE+1]], Column: 0 }
        return ((Shape) make()).area();
    }

    // CAST: remarks.java:[[@LINE+1]]:0: remark: [Passed] TestFolded {{.*}} Answer=always
    static boolean folded() { return make() instanceof Shape; }

    static int given(Object shape) {
        // CAST-DAG: remarks.java:[[@LINE+1]]:0: remark: [Missed] TestKept
        if (shape instanceof String) return 0;
        // CAST-DAG: remarks.java:[[@LINE+3]]:0: remark: [Missed] CastKept {{.*}} Reason="its operand is a parameter
        // CALL: remarks.java:[[@LINE+2]]:0: remark: [Missed] VirtualCall {{.*}} Reason="its receiver is a parameter{{.*}} Suggestion="give --world=closed
        // YAML: --- !Missed
        return ((Shape) shape).area() + use(new Square());
    }

    // GUARD: remarks.java:[[@LINE+1]]:0: remark: [Passed] GuardedCall {{.*}} Proof=pta, Target=Remarks$Square.area
    static int use(Shape shape) { return shape.area(); }

    int loads() {
        String first = (String) held;
        // LOAD-NOT: remarks.java:[[@LINE-1]]:{{.*}}load-elim
        // LOAD: remarks.java:[[@LINE+1]]:0: remark: [Passed] LoadRemoved {{.*}} Field=Remarks.held, Proof=must-alias
        String second = (String) held;
        unknown();
        // LOAD: remarks.java:[[@LINE+1]]:0: remark: [Missed] LoadKept {{.*}} Field=Remarks.held, Reason="must-alias has not proved {{.*}} on line [[@LINE-2]]"
        Object third = held;
        // LOAD: remarks.java:[[@LINE+2]]:0: remark: [Missed] LoadKept {{.*}} Reason="the field is volatile"
        // LOAD: remarks.java:[[@LINE-5]]:0: remark: [Passed] CastMerged
        return ticks + ticks + (first == second && second == third ? 1 : 0);
    }
}
