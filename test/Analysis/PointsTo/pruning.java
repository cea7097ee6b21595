// A block behind a test for an object counts only once there is such an object.
// RUN: rm -rf %t && %javac -d %t %s
// RUN: jvm-opt %t --world=closed --main-class=Main --report=%t.json -o %t.jar \
// RUN:   --pass-pipeline=pta,devirt,check-claims && %markers %s %t.json && %java -cp %t.jar Main

class Pet { void speak() { } }
class Dog extends Pet { void speak() { } }
class Thrown extends RuntimeException { }
class NeverThrown extends RuntimeException { }

class Main {
    static Object neverSet, setLate;

    static void afterNull(Pet pet) { pet.speak(); } // DIRECT speak
    static void afterObject(Pet pet) { pet.speak(); } // STAYS-VIRTUAL speak
    static void afterWrongClass(Pet pet) { pet.speak(); } // DIRECT speak
    static void afterRightClass(Pet pet) { pet.speak(); } // STAYS-VIRTUAL speak
    static void inIdleHandler(Pet pet) { pet.speak(); } // DIRECT speak
    static void inHandler(Pet pet) { pet.speak(); } // STAYS-VIRTUAL speak

    static void probe() {
        if (neverSet != null) afterNull(new Dog());
        if (setLate != null) afterObject(new Dog());
        if (setLate instanceof Pet) afterWrongClass(new Dog());
        if (setLate instanceof String) afterRightClass(new Dog());
        try {
            throw new Thrown();
        } catch (NeverThrown e) {
            inIdleHandler(new Dog());
        } catch (Thrown e) {
            inHandler(new Dog());
        }
    }

    public static void main(String[] args) {
        Pet pet = new Pet();
        afterNull(pet); afterObject(pet); afterWrongClass(pet); afterRightClass(pet);
        inIdleHandler(pet); inHandler(pet);
        probe();
        setLate = "";
        probe();
    }
}
