// The JDK's code is read. Its summary makes no claim of its own once it has left out code that may
// reflect.
// RUN: rm -rf %t && %javac -d %t %s
// DEFINE: %{run} = jvm-opt %t --world=closed --no-output --report=%t.json
// RUN: %{run} --main-class=Quiet --pass-pipeline='pta{call-graph=-}' 2>&1 | FileCheck %s --check-prefix=READ
// READ-NOT: warning:
// READ: java.util.regex.Pattern.compile{{.*}} java.util.regex.Pattern.<init>
// RUN: %sites %t.json | FileCheck %s --check-prefix=PROVED
// PROVED: Pet.speak -> [Dog.speak] complete pta

// RUN: %{run} --main-class=Quiet --pass-pipeline='pta{jdk=summary call-graph=-}' 2>&1 \
// RUN:   | FileCheck %s --check-prefix=SUMMARY --implicit-check-not=warning: --implicit-check-not='Pattern.<init>'
// SUMMARY: Quiet.main{{.*}} java.util.regex.Pattern.compile
// RUN: %sites %t.json | FileCheck %s --check-prefix=PROVED

// RUN: %{run} --main-class=Loud --pass-pipeline='pta{jdk=summary}' 2>&1 | FileCheck %s --check-prefix=LOUD
// LOUD: warning: jdk=summary leaves out java.util.logging.{{.*}}; give jdk=read
// RUN: %sites %t.json | FileCheck %s --check-prefix=COARSE
// COARSE: Pet.speak -> [Dog.speak, Pet.speak] complete hierarchy
// RUN: not %{run} --main-class=Loud --pass-pipeline='pta{jdk=summary},side-effects' 2>&1 \
// RUN:   | FileCheck %s --check-prefix=EFFECTS
// EFFECTS: error: side-effects needs {{.*}} pta{jdk=read}

class Pet { void speak() { } }
class Dog extends Pet { void speak() { } }

class Use {
    static Object other = new Pet();
    static void hear(Pet pet) { pet.speak(); }
}

class Quiet {
    public static void main(String[] args) {
        java.util.regex.Pattern.compile(args[0]);
        try {
            java.nio.file.Files.lines(java.nio.file.Path.of(args[0])).count();
            Class.forName("java.lang.OfALaterRelease");
        } catch (Exception e) { }
        Use.hear(new Dog());
    }
}

class Loud {
    public static void main(String[] args) {
        java.util.logging.Logger.getLogger(args[0]);
        Use.hear(new Dog());
    }
}
