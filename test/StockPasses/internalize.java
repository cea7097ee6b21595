// In the closed world, symbol-dce removes the private methods that nothing can use.
// RUN: rm -rf %t && %javac -d %t/in %s
// RUN: jvm-opt %t/in --world=closed --pass-pipeline=inline,internalize,symbol-dce -o %t/out.jar
// RUN: javap -p -cp %t/out.jar Members | FileCheck %s --implicit-check-not=unused --implicit-check-not=inlined
// RUN: %same_behaviour %t/in %t/out.jar Members | FileCheck %s --check-prefix=OUT

// RUN: not jvm-opt %t/in --pass-pipeline=internalize 2>&1 | FileCheck %s --check-prefix=OPEN
// OPEN: error: internalize needs --world=closed

// The mark means nothing once the world is open again.
// RUN: jvm-opt %t/in --world=closed --pass-pipeline=internalize -o %t/marked.mlir
// RUN: jvm-opt %t/marked.mlir --world=open --pass-pipeline=symbol-dce | grep '"unused"'

import java.io.*;
import java.util.function.IntSupplier;

class Members implements Serializable {
    private static int unused() { return 0; }
    private static int inlined() { return 1; }

    // CHECK: notPrivate
    static void notPrivate() { }
    // CHECK: called
    private static void called() { System.out.println("called"); }
    // CHECK: referred
    private static int referred() { return 2; }
    // CHECK: byNestmate
    private static void byNestmate() { System.out.println("nestmate"); }
    // CHECK: writeObject
    private void writeObject(ObjectOutputStream out) { System.out.println("hook"); }
    // CHECK: enclosing
    private static Object enclosing() { return new Object() { }; }

    static class Inner { static void run() { byNestmate(); } }

    // OUT: called
    // OUT-NEXT: nestmate
    // OUT-NEXT: hook
    // OUT-NEXT: 3
    public static void main(String[] args) throws IOException {
        called();
        Inner.run();
        new ObjectOutputStream(new ByteArrayOutputStream()).writeObject(new Members());
        IntSupplier supplier = Members::referred;
        System.out.println(inlined() + supplier.getAsInt());
    }
}
