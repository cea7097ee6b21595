// An object that the original lets go of is collected in the exported program too.
// RUN: rm -rf %t && %javac -g:none -d %t/in %s
// RUN: jvm-opt %t/in -o %t/plain.jar
// RUN: %same_behaviour %t/in %t/plain.jar Held | FileCheck %s
// RUN: jvm-opt %t/in --pass-pipeline=jvm-optimize,canonicalize,cse,sccp -o %t/optimized.jar
// RUN: %same_behaviour %t/in %t/optimized.jar Held | FileCheck %s

// With no original to ask, every dead slot is cleared.
// RUN: jvm-opt - -o %t/piped.jar < %t/in/Held.class
// RUN: %java -cp %t/piped.jar Held | FileCheck %s

// No slot is cleared that the original holds as long.
// RUN: javap -c -p -cp %t/plain.jar Held | FileCheck %s --check-prefix=CODE

import java.lang.ref.WeakReference;

class Held {
    static WeakReference<Object> watched;
    static Object field;

    static Object make() {
        Object object = new int[10];
        watched = new WeakReference<>(object);
        return object;
    }

    static void use(Object object) {}

    static void report(String name) {
        System.gc();
        System.out.println(name + (watched.get() == null ? " collected" : " held"));
    }

    // CHECK: local collected
    static void local() {
        Object object = make();
        use(object);
        use(object);
        object = null;
        report("local");
    }

    // CHECK-NEXT: parameter collected
    static void parameter(Object object) {
        use(object);
        object = null;
        report("parameter");
    }

    // CHECK-NEXT: one path collected
    static void onePath(boolean drop) {
        Object object = make();
        use(object);
        use(object);
        if (drop) object = null;
        report("one path");
    }

    // CHECK-NEXT: reused slot collected
    static void reusedSlot() {
        {
            Object object = make();
            use(object);
            use(object);
        }
        int other = 1;
        report("reused slot");
    }

    // CHECK-NEXT: merge collected
    static void merge(boolean first) {
        Object object;
        if (first) object = make(); else object = field;
        use(object);
        object = null;
        report("merge");
    }

    // CHECK-NEXT: earlier round collected
    static void earlierRound(int rounds) {
        Object previous = null, current = null;
        for (int round = 0; round < rounds; round++) {
            previous = current;
            current = round == 0 ? make() : new Object();
            use(previous);
            previous = null;
            if (round == 1) report("earlier round");
        }
    }

    // CHECK-NEXT: handler collected
    static void handler() {
        Object object = make();
        try {
            use(object);
            use(object);
            object = null;
            throw new IllegalStateException();
        } catch (IllegalStateException e) {
            report("handler");
        }
    }

    // The test must not be put off until the branch.
    // CHECK-NEXT: tested collected
    static void tested() {
        Object object = make();
        boolean absent = object == null;
        object = null;
        report("tested");
        if (absent) use(null);
    }

    // CHECK-NEXT: reused load collected
    static void reusedLoad(int[][] holder) {
        holder[0] = (int[]) make();
        holder[0][1] = holder[0][2];
        holder[0] = null;
        report("reused load");
    }

    // CODE-LABEL: void keptByBoth(
    // CODE-NOT:   aconst_null
    // CODE:       return
    static void keptByBoth(Object parameter, int rounds) {
        Object local = make();
        int[] literal = {1, 2};
        StringBuilder made = new StringBuilder();
        use(parameter);
        use(local);
        for (int round = 0; round < rounds; round++) {
            Object inner = make();
            use(inner);
            use(inner);
            use(made);
        }
        use(literal);
        use(local);
        use(field);
    }

    public static void main(String[] args) {
        local();
        parameter(make());
        onePath(true);
        reusedSlot();
        merge(true);
        earlierRound(2);
        handler();
        tested();
        reusedLoad(new int[1][]);
    }
}
