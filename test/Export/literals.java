// Evaluating a literal interns it, so it happens neither earlier nor later than written.
// RUN: rm -rf %t && %javac -g:none -d %t/in %s
// RUN: jvm-opt %t/in --pass-pipeline=jvm-optimize,canonicalize,cse,sccp -o %t/out.jar
// RUN: %same_behaviour %t/in %t/out.jar Literals | FileCheck %s

class Literals {
    static String build(String a, String b) { return new StringBuilder(a).append(b).toString(); }

    static boolean isFirst(String built) { return built.intern() == built; }

    public static void main(String[] args) {
        // CHECK: false east wind
        String before = "east wind";
        System.out.println(isFirst(build("east ", "wind")) + " " + before);

        // CHECK-NEXT: true true
        String built = build("west ", "wind");
        System.out.println(isFirst(built) + " " + (built == "west wind"));

        // CHECK-NEXT: false
        String unused = "south wind";
        System.out.println(isFirst(build("south ", "wind")));

        // CHECK-NEXT: true
        String chosen = args.length > 0 ? "north wind" : "calm";
        System.out.println(isFirst(build("north ", "wind")) && chosen != null);
    }
}
