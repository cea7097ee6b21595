// HotSpot's compilers accept the locks, also round strings, unchecked casts and added checks.
// RUN: rm -rf %t && %javac -d %t/in %s
// RUN: jvm-opt %t/in --pass-pipeline=cast-elim,canonicalize,cse -o %t/optimized.jar
// RUN: jvm-opt %t/in --pass-pipeline=cast-elim,check-claims -o %t/checked.jar
// DEFINE: %{compile} = java -Xverify:all -Xcomp -XX:+PrintCompilation -Xlog:monitormismatch=info \
// DEFINE:   -XX:CompileCommand=quiet '-XX:CompileCommand=compileonly,Monitors::locked*'
// DEFINE: %{check} = FileCheck %s --implicit-check-not=mismatch --implicit-check-not=SKIPPED
// RUN: %{compile} -XX:TieredStopAtLevel=1 -cp %t/optimized.jar Monitors | %{check}
// RUN: %{compile} -XX:-TieredCompilation -cp %t/optimized.jar Monitors | %{check}
// RUN: %{compile} -XX:TieredStopAtLevel=1 -cp %t/checked.jar Monitors | %{check}

public class Monitors {
    static Object field;

    // CHECK: Monitors::lockedString
    static String lockedString(Object lock, boolean flag) {
        String text;
        synchronized (lock) {
            field = "first";
            text = flag ? "second" : "third";
        }
        return text;
    }

    // CHECK: Monitors::lockedCast
    static int lockedCast(Object outer, Object value) {
        synchronized (outer) {
            synchronized ("inner") {
                if (!(value instanceof String)) return 0;
                String text = (String) value;
                return text.length();
            }
        }
    }

    // CHECK: Monitors::lockedLoop
    static int lockedLoop(Object lock, int[] numbers) {
        int total = 0;
        for (int i = 0; i < 3; i++) {
            try {
                synchronized (lock) {
                    total += numbers[i];
                    if (total > 9) continue;
                    total += "x".length();
                }
            } catch (RuntimeException e) {
                total = -total;
            }
        }
        return total;
    }

    // CHECK: third 4 -5
    public static void main(String[] args) {
        System.out.println(lockedString(args, false) + " " + lockedCast(args, "four") + " "
                + lockedLoop(args, new int[] {1, 2}));
    }
}
