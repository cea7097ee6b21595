// The checker keeps nothing of the calls that threw, however many a loop catches.
// RUN: rm -rf %t && %javac -d %t/in %s
// RUN: jvm-opt %t/in --world=closed --main-class=Loop --pass-pipeline=pta,side-effects,check-claims \
// RUN:   -o %t/out.jar
// RUN: %same_behaviour %t/in %t/out.jar Loop | FileCheck %s
// CHECK: 1000000

class Loop {
    static final RuntimeException ODD = new RuntimeException();
    int count;

    void step(RuntimeException failure) {
        count++;
        if (count > 0)
            throw failure;
    }

    public static void main(String[] args) {
        Loop loop = new Loop();
        for (int i = 0; i < 1000000; i++)
            try { loop.step(ODD); } catch (RuntimeException e) { }
        System.out.println(loop.count);
    }
}
