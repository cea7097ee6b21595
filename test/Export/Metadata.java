// What reflection shows of a class is the same after a trip through text and MLIR bytecode.
// RUN: rm -rf %t && %javac -parameters -d %t/in %s
// RUN: jvm-translate --import-jvm %t/in -o %t/in.mlir
// RUN: FileCheck %s --check-prefix=IR < %t/in.mlir
// RUN: jvm-translate --export-jvm %t/in.mlir -o %t/text.jar 2>&1 | FileCheck %s --check-prefix=WARN
// RUN: %java -cp %t/in Metadata > %t/expected
// RUN: %java -cp %t/text.jar Metadata | diff %t/expected -
// RUN: FileCheck %s < %t/expected

// Every way to a jar gives the same bytes.
// RUN: jvm-opt %t/in --emit-bytecode | jvm-opt -o %t/bytecode.jar
// RUN: jvm-opt %t/in --mlir-disable-threading -o %t/direct.jar
// RUN: cmp %t/text.jar %t/bytecode.jar && cmp %t/text.jar %t/direct.jar

// Nor is anything lost that reflection cannot see.
// RUN: jvm-opt %t/text.jar | grep -o 'metadata = .*\]}' > %t/after
// RUN: grep -o 'metadata = .*\]}' %t/in.mlir | grep -v dropped | diff - %t/after

// WARN:     warning: class Metadata: dropped attributes of the old code: RuntimeVisibleTypeAnnotations
// WARN-NOT: warning

import java.lang.annotation.*;
import java.lang.reflect.*;
import java.util.*;

@Retention(RetentionPolicy.RUNTIME)
@interface All {
    byte b() default -1;
    char c() default 'c';
    double d() default -0.0;
    float f() default Float.NaN;
    int[] i() default {};
    long j() default 1L << 40;
    short s() default 7;
    boolean z() default true;
    String text() default "\0\ud800";
    Class<?> type() default int[].class;
    ElementType kind() default ElementType.FIELD;
    Retention nested() default @Retention(RetentionPolicy.CLASS);
}

@Retention(RetentionPolicy.RUNTIME) @Target(ElementType.TYPE_USE) @interface Use {}
@interface Invisible {}
sealed interface Shape permits Box {}
record Box<T>(@All(i = {1, 2}) List<@Use T> items) implements Shape {}

@All(text = "class") @Invisible
public class Metadata<@Use T extends @Use Comparable<T>> extends @Use Object {
    // IR: jvm.field {{.*}}"constant" {{.*}}{ConstantValue = 5 : i64}
    final long constant = 5;
    // IR: jvm.field "field" {{.*}}{RuntimeVisibleAnnotations = [{elements = [{name = "z", value = {boolean = 0 : i32}}], type = "LAll;"},
    @All(z = false) @Deprecated Map<String, @Use T @Use []> field;

    private static class Inner {}

    // IR: jvm.method "method" {{.*}}{Exceptions = ["java/lang/Exception"]}
    <U> @Use U method(@All final int first, @Invisible @Use U second) throws @Use Exception {
        return second;
    }

    // IR: jvm.method static "inCode" {{.*}}{dropped = ["RuntimeVisibleTypeAnnotations"]}
    static Object inCode() { return new @Use Object(); }

    static Class<?> anonymous() { return new Object() {}.getClass(); }

    static void print(Object... parts) { System.out.println(Arrays.deepToString(parts)); }

    static void describe(Class<?> type) {
        print(type.toGenericString(), type.getAnnotations(), type.getAnnotatedSuperclass(),
                type.getDeclaredClasses(), type.getEnclosingMethod(), type.getNestHost(),
                type.getNestMembers(), type.getPermittedSubclasses());
        for (TypeVariable<?> variable : type.getTypeParameters())
            print(variable.getAnnotations(), variable.getAnnotatedBounds());
        if (type.isRecord())
            for (RecordComponent part : type.getRecordComponents())
                print(part, part.getAnnotations(), part.getAnnotatedType());
        for (Field field : type.getDeclaredFields())
            print(field.toGenericString(), field.getAnnotations(), field.getAnnotatedType());
        Method[] methods = type.getDeclaredMethods();
        Arrays.sort(methods, Comparator.comparing(Method::toString));
        for (Method method : methods)
            print(method.toGenericString(), method.getDefaultValue(), method.getParameters(),
                    method.getParameterAnnotations(), method.getAnnotatedReturnType(),
                    method.getAnnotatedParameterTypes(), method.getAnnotatedExceptionTypes());
    }

    // CHECK: [final int first, U second], {{.*}}@All(
    // CHECK: java.util.List<@Use() T>
    public static void main(String[] args) {
        for (Class<?> type : List.of(Metadata.class, Inner.class, anonymous(), All.class,
                Shape.class, Box.class))
            describe(type);
    }
}
