// An inlined call still throws on null, in the caller's frame and to the caller's handlers.
// RUN: rm -rf %t && %javac -d %t/in %s
// RUN: jvm-opt %t/in --verify-each --pass-pipeline=devirt,inline | FileCheck %s
// RUN: jvm-opt %t/in --pass-pipeline=devirt,inline,canonicalize,cse,sccp -o %t/out.jar
// RUN: %same_behaviour %t/in %t/out.jar NullCheck | FileCheck %s --check-prefix=OUT

final class NullCheck {
    static int calls;
    int value = 7;

    int constant() { return 1; }
    int value() { return value; }
    int countThenRead() { calls++; return value; }

    // CHECK-LABEL: "unused"
    // CHECK-NOT: "NullCheck"::constant
    // CHECK: "java/lang/Object"::getClass
    static int unused(NullCheck it) { return it.constant(); }

    // The load is the check.
    // CHECK-LABEL: "read"
    // CHECK-NOT: jvm.invoke
    static int read(NullCheck it) { return it.value(); }

    // CHECK-LABEL: "caught"
    // CHECK-NOT: "NullCheck"::countThenRead
    static int caught(NullCheck it) {
        try { return it.countThenRead(); } catch (NullPointerException e) { return -1; }
    }

    // CHECK-LABEL: "main"
    public static void main(String[] args) {
        NullCheck none = args.length == 0 ? null : new NullCheck();
        // OUT: unused:18
        try { unused(none); } catch (NullPointerException e) { show(e); }
        // OUT-NEXT: read:23
        try { read(none); } catch (NullPointerException e) { show(e); }
        // OUT-NEXT: -1 0 7 1
        System.out.println(caught(none) + " " + calls + " " + caught(new NullCheck()) + " " + calls);
    }

    static void show(Exception e) {
        System.out.println(e.getStackTrace()[0].getMethodName() + ":" + e.getStackTrace()[0].getLineNumber());
    }
}
