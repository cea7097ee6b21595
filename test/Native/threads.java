// RUN: rm -rf %t && %javac -d %t/classes %s
// RUN: %native %t/classes | FileCheck %s

// CHECK: counted 200000 200000
// CHECK: last thread
// CHECK-NEXT: hook
// CHECK-NEXT: exit status 0

import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.*;
import java.util.stream.*;

class Main {
  static int counter;
  static volatile boolean stop;

  static class Slow {
    static final int VALUE;
    static {
      LockSupport.parkNanos(20000000);
      System.out.println("initialised once");
      VALUE = 7;
    }
  }

  static void inParallel(Runnable work) throws InterruptedException {
    List<Thread> threads = new ArrayList<>();
    for (int i = 0; i < 4; i++) threads.add(new Thread(work));
    threads.forEach(Thread::start);
    for (Thread thread : threads) thread.join();
  }

  static void interrupt(String name, Callable<?> blocking) throws InterruptedException {
    Thread thread = new Thread(() -> {
      try { blocking.call(); } catch (Exception e) { System.out.println(name + " " + e.getClass()); }
    });
    thread.start();
    while (thread.getState() == Thread.State.RUNNABLE) Thread.yield();
    System.out.println(thread.getState());
    thread.interrupt();
    thread.join();
  }

  public static void main(String[] arguments) throws Exception {
    Object lock = new Object();
    AtomicLong atomic = new AtomicLong();
    ConcurrentHashMap<Integer, List<String>> shared = new ConcurrentHashMap<>();
    inParallel(() -> {
      for (int i = 0; i < 50000; i++) {
        synchronized (lock) { synchronized (lock) { counter++; } }
        atomic.incrementAndGet();
        shared.put(i % 999, new ArrayList<>(Collections.nCopies(40, "item " + i)));
      }
    });
    System.out.println("counted " + counter + " " + atomic + " " + shared.size());
    inParallel(() -> atomic.addAndGet(Slow.VALUE));
    System.out.println(atomic);

    interrupt("sleep", () -> { Thread.sleep(1000000); return null; });
    interrupt("wait", () -> { synchronized (lock) { lock.wait(); } return null; });
    interrupt("take", () -> new LinkedBlockingQueue<>().take());
    synchronized (lock) { lock.wait(1); }

    ExecutorService pool = Executors.newFixedThreadPool(3);
    BlockingQueue<Integer> queue = new ArrayBlockingQueue<>(2);
    Future<Integer> sum = pool.submit(() -> {
      int total = 0;
      for (int i = 0; i < 1000; i++) total += queue.take();
      return total;
    });
    for (int i = 0; i < 1000; i++) queue.put(i);
    System.out.println(sum.get() + " " + CompletableFuture.supplyAsync(() -> 20, pool).thenApply(n -> n + 1).get());
    pool.shutdown();
    System.out.println(IntStream.range(0, 100000).parallel().mapToLong(i -> i).sum());

    Thread spinner = new Thread(() -> { while (!stop) {} });
    spinner.start();
    stop = true;
    spinner.join();

    Thread daemon = new Thread(() -> { while (true) LockSupport.park(); });
    daemon.setDaemon(true);
    daemon.start();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println("hook")));
    Thread main = Thread.currentThread();
    new Thread(() -> {
      try { main.join(); } catch (InterruptedException e) { throw new AssertionError(e); }
      System.out.println("last thread");
    }).start();
  }
}
