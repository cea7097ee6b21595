// The shape of exported code: the stack, slots, debug tables, casts and direct calls.
// RUN: rm -rf %t && %javac -d %t/in %s
// RUN: jvm-opt %t/in --pass-pipeline=defensive-pta,devirt,cast-elim -o %t/out.jar --report=%t/r.json
// RUN: javap -c -p -l -cp %t/out.jar Code | FileCheck %s
// RUN: %java -cp %t/out.jar Code | FileCheck %s --check-prefix=OUT
// RUN: FileCheck %s --check-prefix=REPORT < %t/r.json

// REPORT:      "export": {
// REPORT-NEXT:   "classes": 1,
// REPORT-NEXT:   "methods": 16,
// REPORT-NEXT:   "fallbacks": 0,

import java.util.*;
import java.util.function.Supplier;

public class Code implements Cloneable, Supplier<Object> {
    static Object id(Object value) { return value; }

    // CHECK-LABEL: Object conditional(
    // CHECK:       0: new
    // CHECK-NEXT:  dup
    // CHECK-NEXT:  iload_0
    // CHECK-NOT:   store
    // CHECK:       areturn
    static Object conditional(boolean flag) { return new StringBuilder(flag ? "a" : "b"); }

    // CHECK-LABEL: int[] array(
    // CHECK-NOT:   astore_
    // CHECK:       areturn
    static int[] array(int x) { return new int[] {x, x + 1}; }

    // CHECK-LABEL: int sum(
    // CHECK:       aload_0
    // CHECK:       iload_[[I:[0-3]]]
    // CHECK-NEXT:  iinc [[I]], 1
    // CHECK-NEXT:  iaload
    // CHECK:       LineNumberTable:
    // CHECK-NEXT:  line [[@LINE+6]]: 0
    // CHECK:       LocalVariableTable:
    // CHECK-DAG:   0 numbers [I
    // CHECK-DAG:   total I
    // CHECK-DAG:   [[I]] index I
    static int sum(int[] numbers) {
        int total = 0, index = 0;
        while (index != 2) total += numbers[index++];
        return total;
    }

    // The variable is stored once, and not again before each call.
    // CHECK-LABEL: boolean handled(
    // CHECK:       iconst_0
    // CHECK-NOT:   iconst_0
    // CHECK:       Exception table:
    // CHECK-NEXT:  from
    // CHECK-NEXT:  Class java/lang/RuntimeException
    // CHECK-NEXT:  LineNumberTable:
    static boolean handled(Object value) {
        boolean done = false;
        try {
            id(value);
            id(value);
            done = true;
            value.hashCode();
        } catch (RuntimeException e) {
            return done;
        }
        return done;
    }

    // CHECK-LABEL: int castToInterface(
    // CHECK-NOT:   checkcast
    // CHECK:       invokeinterface {{.*}} java/util/List.size
    static int castToInterface() { return ((List<?>) id(new ArrayList<>())).size(); }

    // CHECK-LABEL: int castToClass(
    // CHECK:       checkcast {{.*}} java/lang/String
    static int castToClass() { return ((String) id("text")).length(); }

    // CHECK-LABEL: int castOfKnownType(
    // CHECK-NOT:   checkcast
    // CHECK:       arraylength
    static int castOfKnownType(String[][] rows) {
        Object row = rows[0];
        return ((Object[]) row).length;
    }

    // CHECK-LABEL: Object castForProtectedAccess(
    // CHECK:       checkcast {{.*}} Code
    // CHECK-NEXT:  invokevirtual {{.*}} java/lang/Object.clone
    static Object castForProtectedAccess() throws Exception {
        return ((Code) id(new Code())).clone();
    }

    // CHECK-LABEL: int castsThatMerge(
    // CHECK-COUNT-2: checkcast {{.*}} java/lang/Number
    static int castsThatMerge(boolean flag) {
        Object a = id(new java.math.BigDecimal(1)), b = id(new java.math.BigInteger("2"));
        return (flag ? (Number) a : (Number) b).intValue();
    }

    // CHECK-LABEL: int directOnClass(
    // CHECK:       invokevirtual {{.*}} java/util/ArrayList.size
    static int directOnClass() {
        List<?> list = new ArrayList<>();
        return list.size();
    }

    // The target is in AbstractStringBuilder or a bridge, and only a public class may be named.
    // CHECK-LABEL: int directOnHiddenClass(
    // CHECK-NOT:   AbstractStringBuilder
    // CHECK:       ireturn
    static int directOnHiddenClass() {
        CharSequence text = new StringBuilder("abc");
        return text.length();
    }

    // CHECK-LABEL: Object get(
    // CHECK:       invokespecial {{.*}} toString
    public Object get() { return new Code().toString().isEmpty(); }

    public String toString() { return ""; }

    // OUT: b 4 3 true 0 4 1 true 2 0 3
    public static void main(String[] args) throws Exception {
        System.out.println(conditional(false) + " " + array(3)[1] + " " + sum(array(1)) + " "
                + handled(null) + " " + castToInterface() + " " + castToClass() + " "
                + castOfKnownType(new String[1][1]) + " " + (castForProtectedAccess() != null) + " "
                + castsThatMerge(false) + " " + directOnClass() + " " + directOnHiddenClass());
    }
}
