// Planted read_only claims: the false ones are caught, and the true ones pass.
// RUN: rm -rf %t && %javac -d %t/in %s
// RUN: jvm-opt %t/in | %python %S/Inputs/plant_effects.py %s \
// RUN:   | jvm-opt --pass-pipeline=check-claims -o %t/checked.jar 2>&1 | count 0
// RUN: %java -Djvmopt.keepGoing=true -cp %t/checked.jar ReadOnly 2>&1 \
// RUN:   | FileCheck %s --implicit-check-not=violated

import java.util.Arrays;
import java.util.concurrent.FutureTask;

public class ReadOnly {
    static class Box implements Cloneable {
        int value;
        Box() { value = 1; }
        Box(char unused) { value = 2; } // read_only: <init> (C)V
        Box copy() throws Exception { return (Box) clone(); }
        synchronized int get() { return value; }
    }
    static class Lazy {
        static int value = 7;
    }
    static int counter;

    static void set(Box box) { box.value = 3; }
    static void fail() { throw new IllegalStateException(); }

    static void field(Box box) { set(box); } // read_only: field (LReadOnly$Box;)V
    static void global() { counter++; } // read_only: global ()V
    static void element(long[][] rows) { rows[1][0] = 1; } // read_only: element ([[J)V
    static void copies(char[] to) { // read_only: copies ([C)V
        System.arraycopy(new char[1], 0, to, 0, 1);
    }
    static int initialises() { return Lazy.value; } // read_only: initialises ()I
    static void storesThenThrows(Box box) { // read_only: storesThenThrows (LReadOnly$Box;)V
        set(box);
        try { fail(); } catch (ArithmeticException e) {}
    }
    static void inner(Box box) { set(box); } // read_only: inner (LReadOnly$Box;)V
    static void outer() { inner(new Box()); } // read_only: outer ()V

    static int fresh(Box old, int[] numbers) throws Exception { // read_only: fresh (LReadOnly$Box;[I)I
        set(new Box());
        set(old.copy());
        (new int[2][2])[1][1] = 1;
        numbers.clone()[0] = 1;
        Arrays.copyOf(numbers, 1)[0] = 1;
        class Capturing { int get() { return numbers[0]; } }
        synchronized (old) { return old.get() + new Capturing().get(); }
    }
    static void failedStores(Box none, Object[] texts) { // read_only: failedStores (LReadOnly$Box;[Ljava/lang/Object;)V
        try { none.value = 1; } catch (NullPointerException e) {}
        try { texts[1] = "a"; } catch (ArrayIndexOutOfBoundsException e) {}
        try { texts[0] = texts; } catch (ArrayStoreException e) {}
        System.arraycopy(texts, 0, texts, 0, 0);
    }
    static void onlyThrows() { fail(); } // read_only: onlyThrows ()V
    static void waits(Thread writer) throws Exception { // read_only: waits (Ljava/lang/Thread;)V
        writer.start();
        writer.join();
    }

    public static void main(String[] args) throws Exception {
        Box box = new Box();
        fresh(box, new int[1]);
        failedStores(null, new String[1]);
        // The method has ended, though only the JDK saw its exception.
        new FutureTask<>(ReadOnly::onlyThrows, null).run();
        set(box);
        waits(new Thread(() -> set(box)));

        // CHECK:      violated claim in ReadOnly.field(LReadOnly$Box;)V
        // CHECK-NEXT: claim: the method writes nothing that is older than its call
        // CHECK-NEXT: by: planted (closed world)
        // CHECK-NEXT: seen: a store to ReadOnly$Box.value in ReadOnly.set(LReadOnly$Box;)V at 2 (ReadOnly.java:24)
        field(box);
        // CHECK: violated claim in ReadOnly.global
        // CHECK: seen: a store to ReadOnly.counter
        global();
        // CHECK: violated claim in ReadOnly.element
        // CHECK: seen: a store to an array
        element(new long[2][1]);
        // CHECK: violated claim in ReadOnly.copies
        // CHECK: seen: a copy to an array
        copies("text".toCharArray());
        // CHECK: violated claim in ReadOnly.initialises
        // CHECK: seen: a store to ReadOnly$Lazy.value in ReadOnly$Lazy.<clinit>
        initialises();
        // CHECK: violated claim in ReadOnly.storesThenThrows
        try { storesThenThrows(box); } catch (IllegalStateException e) {}
        // The box is old to the inner method, and new to the outer one.
        // CHECK: violated claim in ReadOnly.inner
        outer();
        // CHECK: violated claim in ReadOnly$Box.<init>(C)V
        new Box('c');
        // CHECK: done
        System.err.println("done");
    }
}
