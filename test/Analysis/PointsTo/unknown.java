// Reflection, natives, missing classes and the callers of a library prevent the claims that they
// could break, and no others.
// RUN: rm -rf %t && %javac -d %t %s && rm %t/Missing.class
// DEFINE: %{flags} =
// DEFINE: %{check} = jvm-opt %t --no-output --report=%t.json %{flags} > %t.out 2>&1 \
// DEFINE:   && %sites %t.json >> %t.out && FileCheck %s < %t.out

class Pet { void speak() {} }
class Cat extends Pet { void speak() {} }
class Dog extends Pet { void speak() {} }

class Plugin {
    static { Computed.chosen = new Dog(); }
    public void adopt(Pet pet) { pet.speak(); }
}

// REDEFINE: %{flags} = --main-class=Constant --pass-pipeline=pta
// RUN: %{check} --check-prefix=CONSTANT --implicit-check-not=unresolved
// CONSTANT: call Constant.main:{{.*}} Pet.speak -> [Dog.speak] complete pta
// CONSTANT: cast Constant.main:{{.*}} Pet safe pta
class Constant {
    static Class<?> load(String name) throws Exception { return Class.forName(name); }
    public static void main(String[] args) throws Exception {
        ((Pet) load("Dog").getDeclaredConstructor().newInstance()).speak();
    }
}

// REDEFINE: %{flags} = --main-class=Computed --pass-pipeline=pta --unknown-code=none
// RUN: %{check} --check-prefix=COMPUTED
// COMPUTED: unknown.java:[[@LINE+16]]:0: warning: unresolved reflection in Computed.main{{.*}}: forName{{.*}}run jvm-trace
// COMPUTED: call Computed.main:{{.*}} Pet.speak -> [Cat.speak, Dog.speak, Pet.speak] complete pta
// COMPUTED: call Computed.main:{{.*}} Pet.speak -> [Cat.speak, Dog.speak] complete pta
// COMPUTED: cast Computed.main:{{.*}} Pet unsafe

// A configuration is all that there is, so Plugin is not initialised.
// RUN: echo '[{"name": "Cat", "allDeclaredConstructors": true}, {"name": "Absent"}]' > %t.config
// REDEFINE: %{flags} = --main-class=Computed --pass-pipeline=pta --reflection-config=%t.config
// RUN: %{check} --check-prefix=CONFIGURED
// CONFIGURED: call Computed.main:{{.*}} Pet.speak -> [Cat.speak] complete pta
// CONFIGURED: call Computed.main:{{.*}} Pet.speak -> [Cat.speak] complete pta
// CONFIGURED: cast Computed.main:{{.*}} Pet safe pta
class Computed {
    static Pet chosen = new Cat();
    public static void main(String[] args) throws Exception {
        Pet made = (Pet)
                Class.forName(args[0]).getDeclaredConstructor().newInstance();
        made.speak();
        chosen.speak();
    }
}

// REDEFINE: %{flags} = --main-class=AnyMethod --pass-pipeline=pta
// RUN: %{check} --check-prefix=ANY
// ANY: call Plugin.adopt:{{.*}} Pet.speak -> [{{.*}}Dog.speak
class AnyMethod {
    public static void main(String[] args) throws Exception {
        new Plugin().adopt(new Cat());
        Class.forName(args[0]).getMethod(args[1], Pet.class).invoke(new Plugin(), new Dog());
    }
}

class Missing {
    static Pet visit(Home home) { return null; }
    static void attempt(Runnable task) {}
}

class Home {
    Pet resident = new Cat();
    void welcome(Pet guest) { guest.speak(); }
}

class Natives { static native Pet visit(Home home); }

// REDEFINE: %{flags} = --main-class=ToMissing --pass-pipeline=pta{context=1obj}
// RUN: %{check} --check-prefix=HANDED
// REDEFINE: %{flags} = --main-class=ToNative --pass-pipeline=pta{context=1obj}
// RUN: %{check} --check-prefix=HANDED
// HANDED: call Home.welcome:{{.*}} Pet.speak -> {{.*}} open
// HANDED: call ToMissing.use:{{.*}} Pet.speak -> {{.*}} open
// HANDED: call ToMissing.use:{{.*}} Pet.speak -> {{.*}} open
// HANDED: call ToMissing.use:{{.*}} Pet.speak -> [Cat.speak] complete pta
// HANDED: cast ToMissing.use:{{.*}} Cat unsafe
class ToMissing {
    static Cat use(Home handed, Pet returned) {
        handed.welcome(new Cat());
        returned.speak();
        handed.resident.speak();
        new Home().resident.speak();
        return (Cat) returned;
    }
    public static void main(String[] args) {
        Home home = new Home();
        use(home, Missing.visit(home));
    }
}

class ToNative {
    public static void main(String[] args) {
        Home home = new Home();
        ToMissing.use(home, Natives.visit(home));
    }
}

// What a callback throws is handed to the code that called it.
// REDEFINE: %{flags} = --main-class=Thrower --pass-pipeline=pta
// RUN: %{check} --check-prefix=THROWN
// THROWN: call Thrower.main:{{.*}} Pet.speak -> {{.*}} open
class Thrower implements Runnable {
    static class Complaint extends RuntimeException { Pet subject = new Cat(); }
    static final Complaint COMPLAINT = new Complaint();
    public void run() { throw COMPLAINT; }
    public static void main(String[] args) {
        Missing.attempt(new Thrower());
        COMPLAINT.subject.speak();
    }
}

// REDEFINE: %{flags} = --pass-pipeline=pta{entries=Entry.run}
// RUN: %{check} --check-prefix=ENTRY
// ENTRY: call Entry.run:{{.*}} Pet.speak -> {{.*}} open
// ENTRY: call Entry.run:{{.*}} Pet.speak -> [Dog.speak] complete pta
class Entry {
    static void run(Pet given) {
        given.speak();
        Pet own = new Dog();
        own.speak();
    }
}
