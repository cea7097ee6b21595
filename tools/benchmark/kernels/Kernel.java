import java.util.Arrays;

/** A piece of work that is repeated until its speed is steady. */
abstract class Kernel {
    private long seed;

    /** Does the work once, and gives a checksum of its results. */
    abstract long run();

    /** The same numbers in every run. */
    int random(int bound) {
        seed = seed * 6364136223846793005L + 1442695040888963407L;
        return (int) ((seed >>> 33) % bound);
    }

    /** Takes the seconds to warm up and the runs to time. Prints the checksum and the median. */
    void measure(String[] arguments) {
        long warm = System.nanoTime() + Long.parseLong(arguments[0]) * 1000000000L, checksum;
        do {
            seed = 1;
            checksum = run();
        } while (System.nanoTime() < warm);
        long[] times = new long[Integer.parseInt(arguments[1])];
        for (int i = 0; i < times.length; i++) {
            long start = System.nanoTime();
            seed = 1;
            if (run() != checksum) throw new AssertionError("the runs differ");
            times[i] = System.nanoTime() - start;
        }
        Arrays.sort(times);
        System.out.println(checksum + " " + times[times.length / 2]);
    }
}
