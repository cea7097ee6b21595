// Objects that the JDK makes of classes which the program never names to it. An analysis that missed
// them would make a false claim in each program, and the runs check every claim.
// RUN: rm -rf %t && mkdir -p %t/src %t/META-INF/services
// RUN: echo 'public class Kennel implements Shelter { public Pet get() { return new Dog(); } }' \
// RUN:   > %t/src/Kennel.java
// RUN: echo 'public class Bite extends RuntimeException { Pet pet; Bite(int n) { pet = new Cat(); }' \
// RUN:   'public Bite(Throwable cause) { pet = new Dog(); } }' > %t/src/Bite.java
// RUN: %javac -d %t %s %t/src/Kennel.java %t/src/Bite.java
// RUN: echo Kennel > %t/META-INF/services/Shelter
// RUN: cd %t && %java -cp %t SaveProxy
// DEFINE: %{main} =
// DEFINE: %{check} = jvm-opt %t --main-class=%{main} --world=closed -o %t.jar \
// DEFINE:   --pass-pipeline=pta,demand-pta,constraint-pta,check-claims \
// DEFINE:   && %java -cp %t.jar %{main} | FileCheck %s
// CHECK: woof

import java.io.*;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.*;
import java.rmi.MarshalledObject;
import java.util.*;
import java.util.concurrent.*;
import java.util.function.Supplier;

abstract class Pet implements Serializable { abstract void speak(); }
class Cat extends Pet { void speak() {} }
class Dog extends Pet { void speak() { System.out.println("woof"); } }
interface Shelter { Pet get(); }

class Vet {
    static void examine(Shelter shelter) {
        Shelter cattery = Cat::new;
        for (Shelter each : new Shelter[] {cattery, shelter})
            each.get().speak();
    }
}

// REDEFINE: %{main} = LambdaReplacement
// RUN: %{check}
class LambdaReplacement {
    public static void main(String[] args) throws Exception {
        Pet dog = new Dog();
        Object lambda = (Supplier<Pet> & Serializable) () -> dog;
        Method replace = lambda.getClass().getDeclaredMethod("writeReplace");
        replace.setAccessible(true);
        Object captured = ((SerializedLambda) replace.invoke(lambda)).getCapturedArg(0);
        Vet.examine(() -> (Pet) captured);
    }
}

// REDEFINE: %{main} = UnnamedEnum
// RUN: %{check}
class UnnamedEnum {
    enum Pound implements Shelter { TOWN { public Pet get() { return new Dog(); } } }
    Pound pound;

    @SuppressWarnings({"rawtypes", "unchecked"})
    public static void main(String[] args) throws Exception {
        Class type = UnnamedEnum.class.getDeclaredField("pound").getType();
        Vet.examine((Shelter) Enum.valueOf(type, "TOWN"));
    }
}

// REDEFINE: %{main} = UnnamedService
// RUN: %{check}
class UnnamedService {
    Shelter shelter;

    public static void main(String[] args) throws Exception {
        Class<?> type = UnnamedService.class.getDeclaredField("shelter").getType();
        for (Object provider : ServiceLoader.load(type))
            Vet.examine((Shelter) provider);
    }
}

// REDEFINE: %{main} = Marshalled
// RUN: %{check}
class Marshalled implements Serializable {
    transient Pet pet = new Cat();
    private void readObject(ObjectInputStream in) { pet = new Dog(); }

    public static void main(String[] args) throws Exception {
        new MarshalledObject<>(new Marshalled()).get().pet.speak();
    }
}

class SaveProxy implements InvocationHandler, Serializable {
    public Object invoke(Object proxy, Method method, Object[] arguments) { return new Dog(); }

    public static void main(String[] args) throws Exception {
        try (var out = new ObjectOutputStream(new FileOutputStream("proxy.ser"))) {
            out.writeObject(new Shelter[] {(Shelter) Proxy.newProxyInstance(
                Shelter.class.getClassLoader(), new Class<?>[] {Shelter.class}, new SaveProxy())});
        }
    }
}

// REDEFINE: %{main} = LoadProxy
// RUN: %{check}
class LoadProxy {
    public static void main(String[] args) throws Exception {
        var in = new ObjectInputStream(new FileInputStream("proxy.ser"));
        Vet.examine(((Shelter[]) in.readObject())[0]);
    }
}

// A task that failed in another thread throws a new exception of the same class.
// REDEFINE: %{main} = Rethrown
// RUN: %{check}
class Rethrown {
    public static void main(String[] args) throws Exception {
        ForkJoinTask<?> task = ForkJoinTask.adapt((Runnable) () -> { throw new Bite(0); });
        Thread thread = new Thread(task::quietlyInvoke);
        thread.start();
        thread.join();
        try {
            task.join();
        } catch (Bite bite) {
            bite.pet.speak();
        }
    }
}

// A remote object is a proxy. This program is only analysed.
// RUN: jvm-opt %t --main-class=Client --pass-pipeline=pta --no-output --report=%t.json \
// RUN:   && %sites %t.json | FileCheck %s --check-prefix=REMOTE
// REMOTE: call Client.main:{{.*}} Shelter.get -> [] open
class Client {
    public static void main(String[] args) throws Exception {
        ((Shelter) java.rmi.Naming.lookup(args[0])).get();
    }
}
