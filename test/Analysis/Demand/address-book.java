// The address book of Sridharan and Bodík. The first pass merges all arrays and the second all
// vectors, so only the third can tell the book's vector from the other one.
// RUN: rm -rf %t && %javac -d %t %s
// DEFINE: %{demand} = jvm-opt %t --no-output --world=closed --main-class=Main --pass-pipeline
// RUN: %{demand}='demand-pta{print},cast-elim' --report=%t.json | FileCheck %s
// RUN: %markers %s %t.json
// RUN: %{demand}='demand-pta{print passes=1}' | FileCheck %s --check-prefix=ONE
// RUN: %{demand}='demand-pta{print passes=2}' | FileCheck %s --check-prefix=TWO
// RUN: %{demand}='demand-pta{print refine=false}' | FileCheck %s --check-prefix=FULL
// RUN: %{demand}='demand-pta{print budget=3},cast-elim' --report=%t.json \
// RUN:   | FileCheck %s --check-prefix=POOR
// RUN: not %markers %s %t.json

class Vector {
    Object[] slots = new Object[10];
    int count;

    void add(Object item) { slots[count++] = item; }
    Object get(int index) { return slots[index]; }
}

class AddressBook {
    private Vector names = new Vector();

    void addEntry(String name) { names.add(name); }

    // CHECK: cast AddressBook.first(){{.*}} to java.lang.String: safe in pass 3
    // ONE:      cast AddressBook.first(){{.*}}: out of passes in pass 1
    // ONE-NEXT:   new Count in Main.main
    // ONE-NEXT:   is passed to Vector.add
    // ONE-NEXT:   is loaded from an array at Vector.get{{.*}}, by a match edge
    // TWO:      cast AddressBook.first(){{.*}}: out of passes in pass 2
    // TWO-NEXT:   new Count in Main.main
    // FULL: cast AddressBook.first(){{.*}}: safe in pass 1
    // POOR: cast AddressBook.first(){{.*}}: out of budget
    String first() {
        return (String) names.get(0); // CAST-GONE
    }
}

class Count { }

class Main {
    public static void main(String[] args) {
        AddressBook book = new AddressBook();
        book.addEntry("Ada");
        book.first();

        Vector counts = new Vector();
        counts.add(new Count());
        // CHECK: cast Main.main{{.*}} to Count: safe in pass 3
        Count count = (Count) counts.get(0); // CAST-GONE

        // CHECK-NEXT: cast Main.main{{.*}} to java.lang.String: may fail in pass 3
        // CHECK-NEXT:   new Count in Main.main
        // CHECK-NEXT:   is passed to Vector.add{{.*}} at Main.main{{.*}} (line [[@LINE-6]])
        // CHECK-NEXT:   is loaded from an array at Vector.get(I)Ljava/lang/Object;@5 (line 19){{$}}
        // CHECK-NEXT:   is returned to Main.main{{.*}} (line [[@LINE+1]])
        String wrong = (String) counts.get(0); // STAYS-CAST
    }
}
