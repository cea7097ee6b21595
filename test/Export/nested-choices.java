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

    public static void main(String[] args) { choose(args.length > 0, "", args); }
}
