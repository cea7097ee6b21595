// Where unknown code cannot break private, a private field is bounded by its stores and a private
// method's parameters by its calls, unless the class itself opens a way to them.
// RUN: rm -rf %t && %javac -d %t %s
// RUN: jvm-opt %t --world=encapsulated --pass-pipeline=defensive-pta,devirt,cast-elim --report=%t.json --no-output
// RUN: %markers %s %t.json

// In the open world nothing here is known, and claims of the stricter world are not acted on.
// RUN: jvm-opt %t --pass-pipeline=defensive-pta,devirt --report=%t.json --no-output
// RUN: %sites %t.json | grep Shape.area | FileCheck %s --check-prefix=OPEN --implicit-check-not=direct
// OPEN: call Plain.use:{{[0-9]+}} Shape.area -> [] open - -
// RUN: jvm-opt %t --world=encapsulated --pass-pipeline=defensive-pta \
// RUN:   | jvm-opt --pass-pipeline=devirt --report=%t.json --no-output
// RUN: %sites %t.json | grep Shape.area | FileCheck %s --check-prefix=STORED --implicit-check-not=direct
// STORED: call Plain.use:{{[0-9]+}} Shape.area -> [Round.area] complete defensive-pta guarded

// Without a nestmate, not all the stores can be seen.
// RUN: rm '%t/Host$Mate.class'
// RUN: jvm-opt %t --world=encapsulated --pass-pipeline=defensive-pta,devirt --report=%t.json --no-output
// RUN: %sites %t.json | FileCheck %s --check-prefix=MATE
// MATE: call Host.use:{{[0-9]+}} Shape.area -> [] open - -
// MATE: call Host.use:{{[0-9]+}} Shape.area -> [] open - -

import java.io.*;
import java.lang.annotation.*;
import java.lang.invoke.*;
import java.util.concurrent.atomic.*;
import java.util.function.*;

class Shape { int area() { return 0; } }
class Round extends Shape { int area() { return 1; } }

class Plain {
    private Shape once = new Round(), lazy, copied, settable = new Round(), never;
    private static Shape shared = new Round();
    private Object erased = new Round();
    final Shape fixed = new Round();
    Shape visible = new Round();

    void set(Shape shape) { settable = shape; }
    void copy() { copied = once; }
    private Shape getLazy() { return lazy == null ? lazy = new Round() : lazy; }

    void use() {
        once.area(); // DIRECT area
        getLazy().area(); // DIRECT area
        copied.area(); // DIRECT area
        shared.area(); // DIRECT area
        fixed.area(); // DIRECT area
        Round round = (Round) erased; // CAST-GONE
        settable.area(); // STAYS-VIRTUAL area
        visible.area(); // STAYS-VIRTUAL area
        never.area(); // STAYS-VIRTUAL area
    }
}

class Calls {
    private static int always(Shape shape) {
        return shape.area(); // DIRECT area
    }
    private static int sometimes(Shape shape) {
        return shape.area(); // STAYS-VIRTUAL area
    }
    private static int referenced(Shape shape) {
        return shape.area(); // STAYS-VIRTUAL area
    }

    ToIntFunction<Shape> use(Shape given) {
        Shape round = new Round();
        always(round);
        always(new Round());
        sometimes(round);
        sometimes(given);
        referenced(round);
        if (given == null)
            return Calls::referenced;
        return other -> round.area() // DIRECT area
            + other.area(); // STAYS-VIRTUAL area
    }
}

class Host {
    private Shape kept = new Round(), changed = new Round();
    class Mate { void change() { kept = new Round(); changed = new Shape(); } }
    void use() {
        kept.area(); // DIRECT area
        changed.area(); // STAYS-VIRTUAL area
    }
}

class Stored implements Serializable {
    private Shape saved = new Round();
    private transient Shape cache = new Round();
    void use() {
        saved.area(); // STAYS-VIRTUAL area
        cache.area(); // DIRECT area
    }
}

class StoredByList implements Serializable {
    private static final ObjectStreamField[] serialPersistentFields = {new ObjectStreamField("cache", Shape.class)};
    private transient Shape cache = new Round();
    void use() {
        cache.area(); // STAYS-VIRTUAL area
    }
}

class Updated {
    private volatile Shape shape = new Round(), other = new Round();
    static final Object UPDATER = AtomicReferenceFieldUpdater.newUpdater(Updated.class, Shape.class, "shape");
    void use() {
        other.area(); // DIRECT area
        shape.area(); // STAYS-VIRTUAL area
    }
}

class Handled {
    private Shape shape = new Round();
    static MethodHandles.Lookup rights() { return MethodHandles.lookup(); }
    void use() {
        shape.area(); // STAYS-VIRTUAL area
    }
}

class Reflective {
    private Shape shape = new Round();
    void set(String name, Object value) throws Exception { Reflective.class.getDeclaredField(name).set(this, value); }
    void use() {
        shape.area(); // STAYS-VIRTUAL area
    }
}

class Native {
    private Shape shape = new Round();
    native void change();
    void use() {
        shape.area(); // STAYS-VIRTUAL area
    }
}

@Retention(RetentionPolicy.RUNTIME) @interface Inject { }

class Injected {
    @Inject private Shape marked = new Round();
    @Deprecated private Shape old = new Round();
    private Shape set = new Round();
    Injected() { setUp(new Round()); }
    @Inject private void setUp(Shape shape) { set = shape; }
    void use() {
        marked.area(); // STAYS-VIRTUAL area
        old.area(); // DIRECT area
        set.area(); // STAYS-VIRTUAL area
    }
}

class Copied {
    private Shape shape = new Round(), mixed = new Round();
    Shape visible;
    Copied(Copied other) { shape = other.shape; mixed = other.visible; }
    private static int repeat(Shape kept, Shape swapped, Shape given, int n) {
        if (n > 0) return repeat(kept, given, swapped, n - 1);
        int sum = kept.area(); // DIRECT area
        return sum + swapped.area(); // STAYS-VIRTUAL area
    }
    void use() {
        shape.area(); // DIRECT area
        mixed.area(); // STAYS-VIRTUAL area
        repeat(new Round(), new Round(), visible, 3);
    }
}

// With only private constructors, a class has only the subclasses of its nest.
class Singleton extends Shape {
    private Singleton() { }
    static Singleton make() { return new Singleton(); }
    void use(Singleton other) {
        other.area(); // DIRECT area
    }
}

class Extensible extends Shape {
    private Extensible() { }
    static Extensible make() { return new Extensible(); }
    static class Gap extends Extensible { }
    void use(Extensible other) {
        other.area(); // STAYS-VIRTUAL area
    }
}

class Revived extends Shape implements Serializable {
    private Revived() { }
    static Revived make() { return new Revived(); }
    void use(Revived other) {
        other.area(); // STAYS-VIRTUAL area
    }
}
