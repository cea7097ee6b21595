// What methods and statements may modify, and what load-elim makes of that.

// RUN: rm -rf %t && %javac -d %t/classes %s
// DEFINE: %{opt} = jvm-opt --world=closed --main-class=Main %t/classes
// RUN: %{opt} --pass-pipeline='constraint-pta,side-effects{print}' --no-output | FileCheck %s
// RUN: %{opt} --pass-pipeline='pta{context=1obj},side-effects{print}' --no-output | FileCheck %s

// The claims survive printing, and are used only in a closed world.
// RUN: %{opt} --pass-pipeline=pta,side-effects -o %t/claims.mlir
// RUN: FileCheck %s --check-prefix=CLAIM < %t/claims.mlir
// RUN: jvm-opt --world=closed %t/claims.mlir --pass-pipeline='must-alias{depth=0},load-elim' \
// RUN:   | FileCheck %s --check-prefix=LOADS
// RUN: jvm-opt %t/classes --main-class=Main \
// RUN:   --pass-pipeline='pta,side-effects,must-alias{depth=0},load-elim' \
// RUN:   | FileCheck %s --check-prefix=OPEN

// RUN: %{opt} --pass-pipeline='constraint-pta,side-effects,must-alias{depth=0},load-elim' -o %t/out.jar
// RUN: timeout 60 %java -cp %t/out.jar Main | FileCheck %s --check-prefix=OUTPUT
// OUTPUT: 0 1 0 0 1 0 0

// RUN: not %{opt} --pass-pipeline=side-effects 2>&1 | FileCheck %s --check-prefix=ALONE
// ALONE: error: side-effects needs a whole-program result

class Cell {
    int count, other;
    volatile int signal;
    Cell next;

    void bump() { count++; }
    void bumpOther() { other++; }
    void bumpNext() { next.bump(); }
    int poll() { return signal; }
    void spin() { while (other < 0) {} }
    void bumpAndThrow() { count++; throw new IllegalStateException(); }
    void recover() { try { bumpAndThrow(); } catch (IllegalStateException e) {} }
    void check() { if (other < 0) { count++; throw new IllegalStateException("negative"); } }
}

class Lazy {
    static int value = 1;
}

class Loud {
    public String toString() { Main.total++; return ""; }
}

class Sly extends Throwable {
    public Throwable fillInStackTrace() { Main.total++; return this; }
}

class Main {
    static int total;

    // CHECK-LABEL: Main.receivers()V: nothing
    // CHECK-NEXT:  at {{[0-9]+}}: new Cell in Main.receivers()V@0{{$}}
    // CHECK-NEXT:  at {{[0-9]+}}: new Cell in Main.receivers()V@8{{$}}
    // CLAIM:       "receivers" "()V" claims [#jvm.read_only<by <"side-effects" closed>>]
    // CLAIM:       "Cell"::bump {{.*}}#jvm.writes<[<"Cell"::count "I">] elements false loops false
    static void receivers() {
        Cell a = new Cell(), b = new Cell();
        a.bump();
        b.bump();
    }

    // CHECK-LABEL: Main.parameter(LCell;Z)V: new Cell in Main.main
    // CLAIM:       "parameter" "(LCell;Z)V" {{[^c]}}
    static void parameter(Cell old, boolean fresh) { (fresh ? new Cell() : old).bump(); }

    // CHECK-LABEL: Main.throughNew(LCell;)V: {{.*}}new Cell in Main.main
    static void throughNew(Cell old) {
        Cell holder = new Cell();
        holder.next = old;
        holder.bumpNext();
    }

    // CHECK-LABEL: Main.copyIn([I)V: any [I
    static void copyIn(int[] to) { System.arraycopy(new int[1], 0, to, 0, 1); }
    // CHECK-LABEL: Main.copyOut([I)V: nothing
    static void copyOut(int[] from) { System.arraycopy(from, 0, new int[1], 0, 1); }
    // CHECK-LABEL: Main.characters([C)V: anything
    static void characters(char[] to) { "a".getChars(0, 1, to, 0); }
    // CHECK-LABEL: Main.build(I)Ljava/lang/String;: nothing
    static String build(int n) { return new StringBuilder().append(n).append('!').toString(); }
    // CHECK-LABEL: Main.extend(Ljava/lang/StringBuilder;)V: any java.lang.StringBuilder
    static void extend(StringBuilder text) { text.append(1); }
    // CHECK-LABEL: Main.initialize()I: static fields
    static int initialize() { return Lazy.value; }
    // CHECK-LABEL: Main.concatenate()Ljava/lang/String;: {{static fields|anything}}
    static String concatenate() { return "" + new Loud(); }
    // CHECK-LABEL: Main.lambda()V: static fields
    static void lambda() { ((Runnable) () -> total++).run(); }
    // CHECK-LABEL: Main.refuse(I)V: nothing
    static void refuse(int n) { if (n < 0) throw new IllegalArgumentException("negative"); }
    // CHECK-LABEL: Main.sly()V: anything
    static void sly() { new Sly(); }
    // CHECK-LABEL: Main.reflect([I)V: anything
    static void reflect(int[] to) { java.lang.reflect.Array.setInt(to, 0, 1); }

    // LOADS-LABEL: jvm.method static "acrossOther"
    // LOADS:       jvm.getfield
    // LOADS-NOT:   jvm.getfield
    // OPEN-LABEL:  jvm.method static "acrossOther"
    // OPEN-COUNT-2: jvm.getfield
    // OPEN-LABEL:  jvm.method static "acrossWrite"
    static int acrossOther(Cell c) { int n = c.count; c.bumpOther(); return c.count - n; }
    // LOADS-LABEL:   jvm.method static "acrossWrite"
    // LOADS-COUNT-2: jvm.getfield
    static int acrossWrite(Cell c) { int n = c.count; c.bump(); return c.count - n; }
    // LOADS-LABEL:   jvm.method static "acrossVolatile"
    // LOADS-COUNT-2: jvm.getfield
    static int acrossVolatile(Cell c) { int n = c.count; c.poll(); return c.count - n; }
    // LOADS-LABEL:   jvm.method static "acrossLoop"
    // LOADS-COUNT-2: jvm.getfield
    static int acrossLoop(Cell c) { int n = c.count; c.spin(); return c.count - n; }
    // LOADS-LABEL:   jvm.method static "acrossHandler"
    // LOADS-COUNT-2: jvm.getfield
    static int acrossHandler(Cell c) { int n = c.count; c.recover(); return c.count - n; }
    // LOADS-LABEL: jvm.method static "acrossCheck"
    // LOADS:       jvm.getfield
    // LOADS-NOT:   jvm.getfield
    static int acrossCheck(Cell c) { int n = c.count; c.check(); return c.count - n; }
    // LOADS-LABEL: jvm.method static "acrossNew"
    // LOADS:       jvm.getfield
    // LOADS-NOT:   jvm.getfield
    // LOADS-LABEL: jvm.method public static "main"
    static int acrossNew(Cell c) { int n = c.count; receivers(); return c.count - n; }

    public static void main(String[] args) {
        Cell c = new Cell();
        parameter(c, false);
        throughNew(c);
        copyIn(new int[1]);
        copyOut(new int[1]);
        characters(new char[1]);
        build(1);
        extend(new StringBuilder());
        initialize();
        concatenate();
        lambda();
        refuse(1);
        sly();
        reflect(new int[1]);
        System.out.println(acrossOther(c) + " " + acrossWrite(c) + " " + acrossVolatile(c) + " "
                + acrossLoop(c) + " " + acrossHandler(c) + " " + acrossCheck(c) + " " + acrossNew(c));
    }
}
