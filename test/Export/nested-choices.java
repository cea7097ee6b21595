// Two choices on one condition must not become one that holds the object which was not chosen.
// RUN: rm -rf %t && %javac -d %t/in %s
// RUN: jvm-opt %t/in --pass-pipeline=canonicalize,cse,canonicalize -o %t/out.jar
// RUN: %same_behaviour %t/in %t/out.jar Choices | FileCheck %s
// CHECK: freed

import java.lang.ref.WeakReference;

class Choices {
    static WeakReference<Object> watched;
    static Object sink;

    static Object make() {
        Object made = new int[1];
        watched = new WeakReference<>(made);
        return made;
    }

    static void collect() {
        System.gc();
        System.out.println(watched.get() == null ? "freed" : "held");
    }

    static void choose(boolean first, Object second, Object third) {
        Object made = make();
        Object chosen = first ? made : second;
        made = null;
        collect();
        sink = first ? chosen : third;
    }

    // What keeps the choices apart must not hide the class of the first from the verifier.
    static int chooseNumber(int k, Integer first, Long second, Number third) {
        Number inner = (k & 1) != 0 ? first : (Number) second;
        Number outer = (k & 2) != 0 ? third : inner;
        return inner.intValue() + outer.intValue();
    }

    public static void main(String[] args) {
        choose(args.length > 0, "", args);
        System.out.println(chooseNumber(args.length, 1, 2L, 3.0));
    }
}
