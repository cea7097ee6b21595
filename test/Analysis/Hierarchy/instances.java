// hierarchy claims what the instantiated classes leave, in all the code.
// RUN: rm -rf %t && %javac -d %t %s
// RUN: jvm-opt %t --world=closed --pass-pipeline=hierarchy,devirt,cast-elim --no-output --report=%t.json
// RUN: %markers %s %t.json

// No whole-program pass proves less, although main reaches none of it.
// RUN: jvm-opt %t --world=closed --main-class=Use --no-output --report=%t.json \
// RUN:   --pass-pipeline=demand-pta,devirt,cast-elim && %markers %s %t.json

// In the open world that is only a guess.
// RUN: jvm-opt %t --pass-pipeline=hierarchy,devirt --no-output --report=%t.json
// RUN: %sites %t.json | FileCheck %s
// CHECK: Shape.area -> [Circle.area] {{.*}} guarded

abstract class Shape { abstract int area(); }
class Circle extends Shape { int area() { return 3; } }
class NeverMade extends Shape { int area() { return 0; } }

interface Task { void run(); }
class Chore implements Task { public void run() { } }
interface Job { void run(); }
class Errand implements Job { public void run() { } }
@interface Mark { int value(); }
class Marked implements Mark {
    public int value() { return 0; }
    public Class<Mark> annotationType() { return null; }
}
class Printer implements Runnable { public void run() { } }

class Use {
    static Object[] make() {
        return new Object[] {new Circle(), new Chore(), new Errand(), (Job) () -> { }, new Marked(),
                             new Printer()};
    }

    static Circle use(Shape shape, Task task, Job job, Mark mark, Runnable runnable, Object object) {
        shape.area(); // DIRECT area
        task.run(); // DIRECT run
        job.run(); // STAYS-VIRTUAL run
        // The JDK makes proxies of annotations, and has classes of its own.
        mark.value(); // STAYS-VIRTUAL value
        runnable.run(); // STAYS-VIRTUAL run
        shape = (Shape) object; // STAYS-CAST
        return (Circle) shape; // CAST-GONE
    }

    public static void main(String[] args) { }
}
