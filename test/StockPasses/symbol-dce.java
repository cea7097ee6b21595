// Any class or method may be found by name, so symbol-privatize cannot make symbol-dce drop one.
// RUN: rm -rf %t && %javac -d %t/in %s
// RUN: jvm-opt %t/in --pass-pipeline=symbol-privatize,symbol-dce -o %t/open.jar
// RUN: %same_behaviour %t/in %t/open.jar ByName | FileCheck %s
// RUN: jvm-opt %t/in --world=closed -o %t/closed.jar \
// RUN:   --pass-pipeline='symbol-privatize,jvm.class(symbol-privatize),sccp,symbol-dce'
// RUN: %same_behaviour %t/in %t/closed.jar ByName | FileCheck %s

// RUN: jvm-opt %t/in --world=closed --pass-pipeline=internalize,symbol-dce -o %t/internal.jar 2>&1 \
// RUN:   | FileCheck %s --check-prefix=REFLECTS
// REFLECTS: warning: internalize does nothing, as ByName.main{{.*}} may use reflection
// RUN: %same_behaviour %t/in %t/internal.jar ByName | FileCheck %s

class Found {
    private static int first() { return 1; }
    private static int second() { return 2; }
}

class ByName {
    // CHECK: 2
    public static void main(String[] args) throws Exception {
        System.out.println(Class.forName("Fo".concat("und")).getDeclaredMethods().length);
    }
}
