// Each kind of context separates what the one below it merges.
// RUN: rm -rf %t && %javac -d %t %s
// DEFINE: %{options} =
// DEFINE: %{casts} = jvm-opt %t --main-class=Main --no-output --report=%t.json \
// DEFINE:   '--pass-pipeline=pta{%{options}}' 2> %t.err && %sites %t.json | grep ^cast \
// DEFINE:   | sed -E 's/cast Main.([a-zA-Z]+):[0-9]+ [^ ]+ ([a-z]+).*/\1=\2/' | xargs | FileCheck %s

// REDEFINE: %{options} = context=insens
// RUN: %{casts} --check-prefix=NONE
// NONE: byCallSite=unsafe byReceiver=unsafe byHeap=unsafe fails=unsafe
// REDEFINE: %{options} = context=1call
// RUN: %{casts} --check-prefix=CALL
// CALL: byCallSite=safe byReceiver=unsafe byHeap=unsafe fails=unsafe
// REDEFINE: %{options} = context=1obj
// RUN: %{casts} --check-prefix=OBJECT
// OBJECT: byCallSite=unsafe byReceiver=safe byHeap=unsafe fails=unsafe
// REDEFINE: %{options} = context=2obj+h
// RUN: %{casts} --check-prefix=HEAP
// HEAP: byCallSite=unsafe byReceiver=safe byHeap=safe fails=unsafe
// REDEFINE: %{options} = context=s-2obj+h
// RUN: %{casts} --check-prefix=ALL
// REDEFINE: %{options} = context=auto
// RUN: %{casts} --check-prefix=ALL
// ALL: byCallSite=safe byReceiver=safe byHeap=safe fails=unsafe

// Introspection takes context away only past its limits.
// REDEFINE: %{options} = context=s-2obj+h introspect=b
// RUN: %{casts} --check-prefix=ALL
// REDEFINE: %{options} = context=s-2obj+h introspect=b max-volume=0
// RUN: %{casts} --check-prefix=NONE
// REDEFINE: %{options} = context=s-2obj+h introspect=a max-pointed-by=0
// RUN: %{casts} --check-prefix=NO-HEAP
// NO-HEAP: byCallSite=safe byReceiver=safe byHeap=unsafe fails=unsafe

// A run over its budget falls back, and says so.
// REDEFINE: %{options} = context=2obj+h time-limit=1e-9
// RUN: %{casts} --check-prefix=NONE && FileCheck %s --check-prefix=LATE < %t.err
// LATE: 2obj+h passed its time limit; falling back to 2obj+h with introspect=b
// LATE: 2obj+h with introspect=a passed its time limit; falling back to insens
// REDEFINE: %{options} = context=auto step-limit=1
// RUN: %{casts} --check-prefix=NONE && FileCheck %s --check-prefix=STEPS < %t.err
// STEPS: auto passed its limit, so the code that it met last has no context

import java.util.*;

class Cat {}
class Dog {}

class Box {
    private Object content;
    void put(Object value) { store(value); }
    private void store(Object value) { content = value; }
    Object get() { return content; }
}

class Main {
    static Object same(Object value) { return value; }

    static Cat byCallSite() {
        same(new Dog());
        return (Cat) same(new Cat());
    }

    static Cat byReceiver() {
        Box cats = new Box(), dogs = new Box();
        cats.put(new Cat());
        dogs.put(new Dog());
        return (Cat) cats.get();
    }

    static Cat byHeap() {
        List<Object> cats = new ArrayList<>(), dogs = new ArrayList<>();
        cats.add(new Cat());
        dogs.add(new Dog());
        return (Cat) cats.get(0);
    }

    static Cat fails() {
        List<Object> pets = new ArrayList<>();
        pets.add(new Dog());
        return (Cat) pets.get(0);
    }

    public static void main(String[] args) {
        byCallSite();
        byReceiver();
        byHeap();
        fails();
    }
}
