// Facts about objects that have not escaped, each beside the nearest program where it is false.
// RUN: rm -rf %t && %javac -d %t %s
// RUN: jvm-opt %t --no-output --pass-pipeline=defensive-pta,devirt,cast-elim --report=%t.json
// RUN: %markers %s %t.json
// RUN: jvm-opt %t --no-output --pass-pipeline='defensive-pta{threads=drf},devirt,cast-elim' --report=%t.json
// RUN: %markers %s %t.json

import java.lang.ref.WeakReference;
import java.util.*;
import java.util.function.*;

class Shape { int area() { return 0; } }
class Round extends Shape { int area() { return 1; } }
class Square extends Shape { int area() { return 2; } }

class Box implements Cloneable {
    Shape shape;
    Box next;
    void set(Shape shape) { this.shape = shape; }
    Box copy() throws Exception { return (Box) super.clone(); }
}

class Objects {
    static Box published;
    static native void unknown();
    static native void unknown(Object argument);

    int survivesUnknownCode() {
        Box box = new Box();
        box.shape = new Round();
        unknown();
        return box.shape.area(); // DIRECT area
    }

    int escapesThroughItsHolder() {
        Box box = new Box(), holder = new Box();
        holder.next = box;
        box.shape = new Round();
        unknown(holder);
        return box.shape.area(); // STAYS-VIRTUAL area
    }

    int escapesOnOneBranch(boolean publish) {
        Box box = new Box(), holder = new Box();
        box.shape = new Round();
        if (publish) published = holder; else holder.next = box;
        holder.next.shape = new Square();
        return box.shape.area(); // STAYS-VIRTUAL area
    }

    int defaultNull(boolean fill) {
        Box box = new Box();
        if (fill) box.shape = new Round();
        return box.shape.area(); // DIRECT area
    }

    int branchThatCannotRun() {
        Box box = new Box();
        box.shape = new Round();
        if (box.shape == null) box.shape = new Square();
        return box.shape.area(); // DIRECT area
    }

    int strongUpdateOfEitherObject(boolean left) {
        Box a = new Box(), b = new Box();
        a.shape = b.shape = new Square();
        Box chosen = left ? a : b;
        chosen.set(new Round());
        int sum = chosen.shape.area(); // DIRECT area
        b.set(new Square());
        return sum + chosen.shape.area(); // STAYS-VIRTUAL area
    }

    int freshInEachRound(int rounds) {
        int sum = 0;
        while (rounds-- > 0) {
            Box box = new Box();
            box.set(new Square());
            box.set(new Round());
            sum += box.shape.area(); // DIRECT area
            unknown(box);
        }
        return sum;
    }

    int chainBuiltInALoop(int rounds) {
        Box head = null;
        while (rounds-- > 0) {
            Box box = new Box();
            box.shape = new Round();
            box.next = head;
            head = box;
        }
        int sum = head.next.next.shape.area(); // DIRECT area
        head.next.shape = new Square();
        return sum + head.next.next.shape.area(); // STAYS-VIRTUAL area
    }

    static void storeAndFail(Box box, Shape shape) {
        box.shape = shape;
        throw new IllegalStateException();
    }

    int stateAtTheThrow() {
        Box box = new Box();
        box.shape = new Round();
        int sum = 0;
        try {
            storeAndFail(box, new Round());
        } catch (IllegalStateException e) {
            sum += box.shape.area(); // DIRECT area
        }
        try {
            storeAndFail(box, new Square());
        } catch (Throwable e) {
            sum += box.shape.area(); // STAYS-VIRTUAL area
        }
        return sum;
    }

    static class Finalized extends Box {
        protected void finalize() { next.shape = new Square(); }
    }

    int reachedByAFinalizer() {
        Box box = new Box();
        box.shape = new Round();
        new Finalized().next = box;
        unknown();
        return box.shape.area(); // STAYS-VIRTUAL area
    }

    static class Carrier extends RuntimeException { Box box; }

    int carriedByAnException() {
        Box box = new Box();
        box.shape = new Round();
        try {
            Carrier carrier = new Carrier();
            carrier.box = box;
            throw carrier;
        } catch (Carrier caught) {
            caught.box.shape = new Square();
        }
        return box.shape.area(); // STAYS-VIRTUAL area
    }

    int clearedByTheCollector() {
        Shape shape = new WeakReference<Shape>(new Round()).get();
        if (shape == null) shape = new Square();
        return shape.area(); // STAYS-VIRTUAL area
    }

    int clones() throws Exception {
        Box box = new Box();
        box.shape = new Round();
        Box copy = box.copy();
        box.shape = new Square();
        return copy.shape.area(); // DIRECT area
    }

    int arrays(int index) {
        Shape[] from = {new Round(), new Round()}, to = new Shape[2];
        System.arraycopy(from, 0, to, 0, 2);
        int sum = Arrays.copyOf(to.clone(), 3)[index].area(); // DIRECT area
        to[0] = new Square();
        return sum + to[index].area(); // STAYS-VIRTUAL area
    }

    int innerArrays() {
        Shape[][] grid = new Shape[1][1];
        grid[0][0] = new Square();
        Shape shape = grid[0] == null ? new Round() : grid[0][0];
        return shape.area(); // STAYS-VIRTUAL area
    }

    int lambdas(Supplier<Shape> given) {
        Box box = new Box();
        Consumer<Shape> setter = box::set;
        Supplier<Shape> maker = Round::new;
        Shape made = maker.get(); // DIRECT get
        setter.accept(made); // DIRECT accept
        int sum = box.shape.area(); // DIRECT area
        setter.accept(given.get());
        return sum + box.shape.area(); // STAYS-VIRTUAL area
    }

    int lists(List<Shape> more) {
        List<Shape> list = new ArrayList<>();
        list.add(new Round()); // DIRECT add
        int sum = list.get(0).area(); // DIRECT area
        for (Shape shape : list) // CAST-GONE
            sum += shape.area(); // DIRECT area
        list.addAll(more);
        return sum + list.get(0).area(); // STAYS-VIRTUAL area
    }

    int listFilledByItsConstructor(List<Shape> more) {
        List<Shape> list = new ArrayList<>(more);
        list.add(new Round());
        return list.get(0).area(); // STAYS-VIRTUAL area
    }

    int listChangedThroughAnIterator() {
        List<Shape> list = new LinkedList<>();
        list.add(new Round());
        ListIterator<Shape> cursor = (ListIterator<Shape>) list.iterator();
        cursor.add(new Square());
        return list.get(0).area(); // STAYS-VIRTUAL area
    }

    int maps(Object key) {
        Map<Object, Shape> map = new HashMap<>();
        map.put(key, new Round());
        return map.get(key).area(); // DIRECT area
    }

    static class Meddler {
        Map<Object, Shape> map;
        public int hashCode() { map.put("k", new Square()); return 0; }
    }

    int keyThatReachesItsMap() {
        Map<Object, Shape> map = new HashMap<>();
        Meddler key = new Meddler();
        key.map = map;
        map.put(key, new Round());
        return map.get("k").area(); // STAYS-VIRTUAL area
    }

    static final Shape FIRST = new Round(), SECOND = FIRST;
    static final Shape EITHER = Boolean.getBoolean("round") ? new Round() : new Square();
    static final Box BOX = new Box();
    static { BOX.shape = FIRST; }

    int staticFinals() {
        int sum = SECOND.area(); // DIRECT area
        sum += EITHER.area(); // STAYS-VIRTUAL area
        return sum + BOX.shape.area(); // STAYS-VIRTUAL area
    }

    static Shape even(int n) { if (n > 0) odd(n - 1); return new Round(); }
    static Shape odd(int n) { return n > 0 ? even(n - 1) : new Square(); }

    int recursion(int n) {
        int sum = even(n).area(); // DIRECT area
        return sum + odd(n).area(); // STAYS-VIRTUAL area
    }
}
