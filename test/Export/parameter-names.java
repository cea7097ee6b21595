// Frameworks read the names of parameters by slot, so no other variable is listed in those slots.
// RUN: rm -rf %t && %javac -d %t/in %s
// RUN: jvm-opt %t/in --pass-pipeline=jvm-optimize,canonicalize -o %t/out.jar
// RUN: javap -l -p -cp %t/out.jar Orders 'Orders$Line' | FileCheck %s

class Orders {
    // CHECK-LABEL: String find(
    // CHECK:       Slot
    // CHECK-NEXT:  {{^ *0 +[0-9]+}} 0 this
    // CHECK-NEXT:  {{^ *0 +[0-9]+}} 1 customer
    // CHECK-NEXT:  {{^ *0 +[0-9]+}} 2 page
    // CHECK-NOT:   {{ [0-3] +[a-z]}}
    // CHECK:       {{ [4-9]}} key
    // CHECK-NOT:   {{ [0-3] +[a-z]}}
    String find(String customer, long page) {
        String key = customer;
        if (key.isEmpty()) key = "guest";
        long shown = page;
        return key + ":" + shown;
    }

    // CHECK-LABEL: int swap(
    // CHECK:       Slot
    // CHECK-NEXT:  0 first
    // CHECK-NEXT:  1 second
    // CHECK-NOT:   {{ 0 +second| 1 +first| [01] +old}}
    static int swap(int first, int second) {
        int old = first;
        first = second;
        second = old;
        return Math.floorDiv(first, second);
    }

    // The outer object is a parameter that may have no name.
    // CHECK-LABEL: Orders$Line(
    // CHECK:       Slot
    // CHECK-NOT:   {{ [0-2] +text}}
    // CHECK:       3 text
    class Line {
        Line(int number) {
            String text = Integer.toString(number);
            System.out.println(text.concat(text));
        }
    }
}
