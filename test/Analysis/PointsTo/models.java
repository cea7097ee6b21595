// What the JVM and the JDK do behind a program's back. Each way of calling has its own probe, which
// main calls with a Cat and the hidden call with a Dog. The run checks every claim.
// RUN: rm -rf %t && mkdir -p %t/src %t/META-INF/services
// RUN: echo 'public class Provider implements Service { public Pet fetch() { return new Dog(); } }' \
// RUN:   > %t/src/Provider.java && %javac -d %t %s %t/src/Provider.java
// RUN: echo 'Provider # comment' > %t/META-INF/services/Service
// DEFINE: %{flavour} = insens
// DEFINE: %{check} = jvm-opt %t --main-class=Main --world=closed --report=%t.json -o %t.jar \
// DEFINE:   '--pass-pipeline=pta{context=%{flavour}},devirt,cast-elim,check-claims' \
// DEFINE:   && %markers %s %t.json && %java -cp %t.jar Main | FileCheck %s
// RUN: %{check}
// REDEFINE: %{flavour} = s-2obj+h
// RUN: %{check}
// CHECK: 17 dogs

import java.lang.invoke.*;
import java.lang.reflect.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;

class Pet { void speak() {} }
class Cat extends Pet { void speak() {} }
class Dog extends Pet { void speak() { Main.dogs++; } }
class Fish extends Pet { void speak() {} }

interface Service { Pet fetch(); }

enum Size {
    SMALL, LARGE { public String toString() { Main.byEnum(new Dog()); return ""; } }
}

record Pair(Object first) {}

class Parent { void feed(Pet pet) { pet.speak(); } } // CALLS speak Dog.speak

class Child extends Parent {
    void feed(Pet pet) {}
    static MethodHandle inherited() throws Exception {
        return MethodHandles.lookup().findSpecial(
                Parent.class, "feed", MethodType.methodType(void.class, Pet.class), Child.class);
    }
}

class Main {
    static int dogs;
    static Pet stray = new Cat();

    static void byPrinting(Pet pet) { pet.speak(); } // STAYS-VIRTUAL speak
    static void byFormat(Pet pet) { pet.speak(); } // STAYS-VIRTUAL speak
    static void byRecord(Pet pet) { pet.speak(); } // STAYS-VIRTUAL speak
    static void byEnum(Pet pet) { pet.speak(); } // STAYS-VIRTUAL speak
    static void byThread(Pet pet) { pet.speak(); } // STAYS-VIRTUAL speak
    static void byHandle(Pet pet) { pet.speak(); } // STAYS-VIRTUAL speak
    static void byInvoke(Pet pet) { pet.speak(); } // STAYS-VIRTUAL speak
    static void byFinalizer(Pet pet) { pet.speak(); } // STAYS-VIRTUAL speak
    static void byNothing(Pet pet) { pet.speak(); } // DIRECT speak
    static void neverCalled() { byNothing(new Fish()); }

    static void callbacks() throws Throwable {
        System.out.println(new Object() {
            public String toString() { byPrinting(new Dog()); return ""; }
        });
        String.format("%s", new Object() {
            public String toString() { byFormat(new Dog()); return ""; }
        });
        new Pair(new Object() {
            public int hashCode() { byRecord(new Dog()); return 0; }
        }).hashCode();
        EnumSet.allOf(Size.class).toString();
        Thread thread = new Thread(() -> byThread(new Dog()));
        thread.start();
        thread.join();
        MethodHandles.lookup()
                .findStatic(Main.class, "byHandle", MethodType.methodType(void.class, Pet.class))
                .invoke(new Dog());
        Child.inherited().invoke(new Child(), new Dog());
        Main.class.getDeclaredMethod("byInvoke", Pet.class).invoke(null, new Dog());
        new Object() {
            @SuppressWarnings({"deprecation", "removal"})
            protected void finalize() { byFinalizer(new Fish()); }
        };
    }

    static void values() throws Throwable {
        ExecutorService pool = Executors.newSingleThreadExecutor();
        pool.<Pet>submit(Dog::new).get().speak(); // CALLS speak Dog.speak
        pool.shutdown();

        var atomic = new AtomicReference<Pet>();
        atomic.compareAndSet(null, new Dog());
        atomic.get().speak(); // CALLS speak Dog.speak

        var map = new ConcurrentHashMap<String, Pet>();
        map.put("", new Dog());
        map.get("").speak(); // CALLS speak Dog.speak

        ThreadLocal.<Pet>withInitial(Dog::new).get().speak(); // CALLS speak Dog.speak
        List.<Pet>of(new Dog()).stream().toArray(Pet[]::new)[0].speak(); // CALLS speak Dog.speak
        ServiceLoader.load(Service.class).iterator().next().fetch().speak(); // CALLS speak Dog.speak

        Pet[] made = (Pet[]) Array.newInstance(Pet.class, 1);
        Array.set(made, 0, new Dog());
        made[0].speak(); // CALLS speak Dog.speak

        MethodHandles.lookup().findStaticVarHandle(Main.class, "stray", Pet.class).set(new Dog());
        stray.speak(); // STAYS-VIRTUAL speak

        Service proxy = (Service) Proxy.newProxyInstance(
                Main.class.getClassLoader(), new Class<?>[] {Service.class}, (p, m, a) -> new Dog());
        proxy.fetch().speak(); // CALLS speak Dog.speak
    }

    public static void main(String[] args) throws Throwable {
        Pet cat = new Cat();
        byPrinting(cat); byFormat(cat); byRecord(cat); byEnum(cat); byThread(cat); byHandle(cat);
        byInvoke(cat); byFinalizer(cat); byNothing(cat);
        callbacks();
        values();
        System.out.println(dogs + " dogs");
    }
}
