// Which loads go and which must stay. Inputs/loads.py explains the markers.

// RUN: rm -rf %t && %javac -d %t/classes %s
// RUN: jvm-opt %t/classes -o %t/before.mlir
// RUN: jvm-opt --pass-pipeline=must-alias,load-elim --verify-each %t/classes -o %t/after.mlir
// RUN: %python %S/Inputs/loads.py %s %t/before.mlir %t/after.mlir
// RUN: FileCheck %s --implicit-check-not=jvm.replaceable < %t/after.mlir

// The claims survive printing and other passes, and explicit pairs give the same ones.
// RUN: jvm-opt --pass-pipeline=must-alias %t/classes \
// RUN:   | jvm-opt --pass-pipeline=canonicalize,cse,sccp,devirt,cast-elim --emit-bytecode \
// RUN:   | jvm-opt --pass-pipeline=load-elim -o %t/piped.mlir
// RUN: %python %S/Inputs/loads.py %s %t/before.mlir %t/piped.mlir
// RUN: jvm-opt --pass-pipeline='must-alias{explicit-pairs},load-elim' --mlir-disable-threading \
// RUN:   %t/classes | diff %t/after.mlir -

// The program verifies and prints the same.
// RUN: %java -cp %t/classes Loads > %t/expected.txt
// RUN: jvm-opt %t/after.mlir -o %t/after.jar
// RUN: %java -cp %t/after.jar Loads | diff %t/expected.txt -
// RUN: jvm-opt --pass-pipeline=defensive-pta,must-alias,check-claims %t/classes -o %t/checked.jar
// RUN: %java -cp %t/checked.jar Loads | diff %t/expected.txt -

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;

class Cell {
    static int total;
    Cell next;
    Object item;
    int count, other;
    long wide;
    double real;
    byte tiny;
    boolean done;
    volatile int signal;
    final int fixed;
    int[] numbers = {1, 2, 3};

    Cell(int fixed) { this.fixed = fixed; }

    final int getCount() { return count; }
    final void setCount(int value) { count = value; }
    final void setThrough(int value) { setCount(value); }
    final void setFarther(int value) { setThrough(value); }
    final void bumpOther() { other++; }
    final void bumpNext() { next.count++; }
    final synchronized void lock() { }
    final int acquire() { return signal; }
    final void check() { if (other < 0) throw new IllegalStateException("other is " + other); }
    final void storeAndThrow() { count = 9; throw new IllegalStateException(); }
    void overridable() { }
}

class Late {
    static int value, second;
    static { Cell.total += 100; }
}

public class Loads {
    static Cell published;

    static <T> T same(T value) { return value; }
    static void publish(Cell cell) { published = cell; }
    static void unknown() { Thread.yield(); if (published != null) published.count++; }

    static Object testLoadAfterLoad(Cell a, Cell b) {
        int first = a.next.count; // STAYS
        return first + a.next.count; // GONE
    }

    static Object testLoadAfterStore(Cell a, Cell b) {
        a.wide = b.count * 3L;
        a.real = 0.5;
        a.item = "text";
        Cell.total = b.other / 2;
        return a.wide + " " + a.real + Cell.total + a.item; // GONE
    }

    static Object testStoreThroughAlias(Cell a, Cell b) {
        int first = a.count + a.other;
        b.count = 50;
        int kept = a.other; // GONE
        return first + kept + a.count; // STAYS
    }

    static Object testMiddleOfPath(Cell a, Cell b) {
        int first = a.next.count;
        b.next = new Cell(1);
        return first + a.next.count; // STAYS
    }

    static Object testBothArms(Cell a, Cell b) {
        int value;
        if (a == b) { value = 4; a.count = value; } else { value = b.other; a.count = value; }
        int merged = a.count; // STAYS
        if (a != b) a.other = merged; else a.wide = 1;
        int either = a.other; // STAYS
        return either + a.count; // GONE
    }

    static Object testElements(Cell a, Cell b) {
        int[] p = a.numbers, q = b.numbers;
        int i = a.other & 1;
        p[0] = 7;
        q[1] = 8;
        int sum = p[0]; // GONE
        sum += p[i]; // STAYS
        sum += p[i]; // GONE
        q[i] = 9;
        sum += p[0]; // STAYS
        System.arraycopy(q, 1, q, 0, 2);
        return sum + p[0]; // STAYS
    }

    static Object testIndexFromField(Cell a, Cell b) {
        int first = a.numbers[a.fixed];
        return first + a.numbers[a.fixed]; // GONE
    }

    static Object testNarrow(Cell a, Cell b) {
        a.tiny = (byte) (b.count + 200);
        a.done = true;
        return a.done ? a.tiny : 0; // GONE
    }

    static Object testAcrossCalls(Cell a, Cell b) {
        int first = a.count;
        b.bumpOther();
        b.check();
        int kept = a.count; // GONE
        b.bumpNext();
        int changed = a.count; // STAYS
        a.setThrough(first + kept + changed);
        int set = a.count; // GONE
        a.setFarther(set + 1);
        int tooDeep = a.count; // STAYS
        b.overridable();
        return tooDeep + a.count; // STAYS
    }

    static Object testSynchronisation(Cell a, Cell b) {
        int sum = a.count;
        sum += b.signal; // STAYS
        sum += b.signal; // STAYS
        sum += a.count; // STAYS
        sum += b.acquire();
        sum += a.count; // STAYS
        b.lock();
        sum += a.count; // STAYS
        synchronized (b) {
            sum += a.count; // STAYS
        }
        return sum;
    }

    static Object testInitialiser(Cell a, Cell b) {
        int sum = Cell.total;
        sum += Late.value;
        sum += Cell.total; // STAYS
        sum += Late.second; // STAYS
        return sum + Cell.total + Late.value; // GONE
    }

    static Object testWrittenByJVM(Cell a, Cell b) {
        Object out = System.out;
        return out == System.out; // STAYS
    }

    static Object testUnshared(Cell a, Cell b) {
        Cell mine = new Cell(2), leaked = new Cell(3), merged = new Cell(4);
        mine.count = leaked.count = merged.count = 5;
        publish(leaked);
        unknown();
        (a == b ? merged : a).count = 6;
        int sum = mine.count + mine.fixed; // GONE
        sum += leaked.count; // STAYS
        return sum + merged.count; // STAYS
    }

    static Object testHandler(Cell a, Cell b) {
        Cell mine = new Cell(0);
        mine.count = 1;
        int sum = a.count;
        try {
            sum += a.count; // GONE
            sum += b.next.next.next.count;
        } catch (NullPointerException e) {
            sum += a.count; // GONE
        }
        try {
            mine.storeAndThrow();
        } catch (IllegalStateException e) {
            sum += mine.count; // STAYS
        }
        return sum;
    }

    static Object testFailedLoadProvesNothing(Cell a, Cell b) {
        Cell none = a.next.next;
        try {
            return none.count;
        } catch (NullPointerException e) {
            return none.count; // STAYS
        }
    }

    // It has a bound, because HotSpot's own compilers may hoist the load.
    static Object testSpin(Cell a, Cell b) {
        int sum = a.fixed;
        if (!a.done)
            while (!a.done && sum < 100) // STAYS
                sum += a.fixed; // GONE
        return sum;
    }

    static Object testNewObjectEachRound(Cell a, Cell b) {
        Cell previous = a, stable = new Cell(8);
        int sum = 0;
        for (int i = 0; i < 3; i++) {
            Cell current = new Cell(i);
            sum = sum * 10 + previous.fixed; // STAYS
            sum += current.fixed + stable.fixed; // GONE
            sum += stable.count; // STAYS
            stable.count = sum;
            previous = current;
        }
        return sum;
    }

    // The callee's load may see another thread's store, so its result is not `first`.
    static Cell nextOf(Cell cell) { return cell.next; }
    static Object testLoadThatStays(Cell a, Cell b) {
        Cell first = a.next;
        int sum = first.count;
        return sum + nextOf(a).count; // STAYS
    }

    // CHECK-LABEL: "testGetter"
    // CHECK: %[[FIRST:.*]] = jvm.invoke {{.*}}getCount
    // CHECK: jvm.invoke {{.*}}getCount
    // CHECK-NEXT: arith.muli %[[FIRST]], %[[FIRST]]
    static Object testGetter(Cell a, Cell b) {
        int square = a.getCount() * a.getCount();
        return square + a.count; // GONE
    }

    // CHECK-LABEL: "testCasts"
    // CHECK: jvm.checkcast %[[ITEM:.*]] to "Cell"
    // CHECK: jvm.unchecked_cast %[[ITEM]] to "Cell" at {{.*}}safe_cast
    // CHECK: jvm.unchecked_cast %[[ITEM]] to "Cell" at {{.*}}safe_cast
    // CHECK: jvm.checkcast %[[ITEM]] to "java/lang/String"
    static Object testCasts(Cell a, Cell b) {
        Object item = a.item;
        int sum = ((Cell) item).count + ((Cell) a.item).other;
        sum += ((Cell) same(item)).fixed;
        return sum > 0 ? sum : (String) a.item;
    }

    // CHECK-LABEL: "testNullChecks"
    // CHECK-COUNT-2: jvm.is_null
    // CHECK-NOT: jvm.is_null
    static Object testNullChecks(Cell a, Cell b) {
        if (a.item == null) return a.item == null ? 1 : 2;
        if (a.item != null && a.next.count > 0 && a.next != null) return b.next == null ? 3 : 4;
        return 5;
    }

    // The array's element has a type that the stored value lacks.
    // CHECK-LABEL: "testBridgingCast"
    // CHECK: %[[TYPED:.*]] = jvm.unchecked_cast %{{.*}} to "Cell" loc
    // CHECK-NEXT: jvm.getfield %[[TYPED]]
    static Object testBridgingCast(Cell a, Cell b) {
        Cell[] cells = new Cell[1];
        Object[] objects = cells;
        objects[0] = a.item;
        return cells[0].count;
    }

    static Object testStoreThatThrows(Cell a, Cell b) {
        Cell[] cells = new Cell[1];
        Object[] objects = cells;
        objects[0] = "no cell";
        return cells[0].count;
    }

    static Cell makeCell(int seed) {
        Cell cell = new Cell(1);
        cell.count = seed;
        cell.other = seed + 1;
        cell.item = cell.next = new Cell(2);
        cell.next.count = seed + 2;
        return cell;
    }

    public static void main(String[] args) throws IllegalAccessException {
        Method[] methods = Loads.class.getDeclaredMethods();
        Arrays.sort(methods, Comparator.comparing(Method::getName));
        for (Method method : methods) {
            if (!method.getName().startsWith("test")) continue;
            for (boolean alias : new boolean[] {false, true}) {
                Cell a = makeCell(10), b = alias ? a : makeCell(20);
                try {
                    System.out.println(method.getName() + " " + method.invoke(null, a, b));
                } catch (java.lang.reflect.InvocationTargetException e) {
                    System.out.println(method.getName() + " " + e.getCause().getClass());
                }
            }
        }
    }
}
