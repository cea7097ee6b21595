// A static call also links its class, which may fail and interns its constants. Moved code must not
// load a nest host.
// RUN: rm -rf %t && %javac -d %t/in %s && rm %t/in/Optional.class
// RUN: jvm-opt %t/in --pass-pipeline=devirt,inline -o %t/out.jar
// RUN: %same_behaviour %t/in %t/out.jar Loading | FileCheck %s

class Optional extends Exception { }

class Support {
    static boolean isAvailable() { return true; }
    static void attempt() throws Optional { }
    static void use() { try { attempt(); } catch (Optional e) { } }
}

class Constants {
    static final String NAME = "xyzzy";
    static int one() { return 1; }
}

class Host {
    static final class Reader { static int read() { return new Holder().get(); } }
    static final class Holder {
        private int own = 3;
        int get() { return own; }
    }
}

class Loading {
    public static void main(String[] args) {
        // CHECK: no library
        try {
            System.out.println(Support.isAvailable());
        } catch (NoClassDefFoundError e) {
            System.out.println("no library");
        }
        // CHECK-NEXT: 1 false
        int one = Constants.one();
        String built = new StringBuilder("xy").append("zzy").toString();
        System.out.println(one + " " + (built.intern() == built));
        // CHECK-NEXT: 3
        System.out.println(Host.Reader.read());
    }
}
