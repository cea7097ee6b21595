"""The part that is the same in every program."""

PRELUDE = """
    import java.lang.invoke.MethodHandles;
    import java.lang.ref.WeakReference;
    import java.lang.reflect.Array;
    import java.lang.reflect.Field;
    import java.util.*;
    import java.util.concurrent.atomic.*;
    import java.util.function.*;

    // Logging takes no lock and calls nothing, so an analysis can keep its facts across it.
    final class Trace {
      static final long[] EVENTS = new long[400];
      static int size;
      static long overflow;
      static void log(int site, long value) {
        if (size == EVENTS.length) { overflow = (overflow * 31 + site) * 31 + value; return; }
        EVENTS[size++] = site;
        EVENTS[size++] = value;
      }
      static void watch(int site, WeakReference<?> reference) {
        System.gc();
        if (size < EVENTS.length) log(-1 - site, reference.get() == null ? 0 : 1);
      }
      static int code(Throwable e) {
        return e instanceof Fault ? -1 : e instanceof NullPointerException ? -2
            : e instanceof ClassCastException ? -3 : e instanceof ArrayStoreException ? -4
            : e instanceof ArithmeticException ? -5 : -6;
      }
      static void flush(String title) {
        StringBuilder line = new StringBuilder(title);
        for (int i = 0; i < size; i += 2)
          if (EVENTS[i] >= -1) line.append(' ').append(EVENTS[i]).append('=').append(EVENTS[i + 1]);
          else line.append(' ').append(-1 - EVENTS[i])
              .append(EVENTS[i + 1] == 0 ? "=dead" : "=live");
        System.out.println(overflow == 0 ? line : line.append(" rest=").append(overflow));
        overflow = size = 0;
      }
    }
    class Fault extends RuntimeException {
      Object payload;
      Fault() { this(null); }
      Fault(Object payload) { super(null, null, false, false); this.payload = payload; }
    }
    class Box<T> {
      T value;
      volatile int turn;
      T get() { return value; }
      void set(T value) { this.value = value; }
      static <T> T same(T value) { return value; }
      static <T> T either(boolean first, T x, T y) { return first ? x : y; }
    }
"""
