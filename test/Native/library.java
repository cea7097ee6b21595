// The JDK's own code runs, on the runtime's natives.
// RUN: rm -rf %t && %javac -d %t/classes %s
// RUN: %native %t/classes -O0 | FileCheck %s

// CHECK: [one, twö]
// CHECK: exit status 3

import java.io.*;
import java.math.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.security.MessageDigest;
import java.util.*;
import java.util.regex.*;
import java.util.stream.*;

class Main {
  enum Colour { RED, GREEN }

  static void print(Object... values) { System.out.println(Arrays.deepToString(values)); }

  static void text() throws Exception {
    System.out.printf("%5d %-4s %,.2f %x %e%n", 42, "ab", 12345.678, 255L, 0.5);
    print(String.format(Locale.ROOT, "%.1f", 1.25), new java.text.DecimalFormat("#,##0.00").format(1234.5));
    print(java.text.MessageFormat.format("{0} {1,number,percent} {2,number,integer}", 1234.5678, 0.256, 2.5));
    print("a,b;;c".split("[,;]"), Pattern.compile("(\\w+)@").matcher("me@x").replaceAll("<$1>"));
    print("\u00c4\u20ac\ud83d\ude00".toLowerCase().getBytes("UTF-16"), "x\u00e9".getBytes("latin1"));
    print(new String("literal".toCharArray()).intern() == "literal", 1e21, 0.1f, Double.parseDouble("1.5e-3"));
    print(new BigInteger("123456789").pow(9).mod(BigInteger.TEN.pow(30)), new BigDecimal("1.10").sqrt(MathContext.DECIMAL32));
    print(Math.sqrt(2), Math.pow(2, 0.5), (float) Math.sin(1), (float) Math.log(3), Math.floorMod(-3, 5), Long.bitCount(-2));
    for (String algorithm : List.of("MD5", "SHA-1", "SHA-256", "SHA-512"))
      print(HexFormat.of().formatHex(MessageDigest.getInstance(algorithm).digest(new byte[200])));
    print(UUID.randomUUID().version(), new Random(1).nextInt(), java.time.Duration.ofSeconds(4000));
  }

  static void collections() {
    print(EnumSet.allOf(Colour.class), new EnumMap<>(Map.of(Colour.GREEN, 1)), Colour.valueOf("RED"));
    print(Stream.of("b", "a", "cc").collect(Collectors.groupingBy(String::length, TreeMap::new, Collectors.joining("+"))));
    Map<String, Integer> colliding = new HashMap<>();
    for (int i = 0; i < 64; i++) colliding.put(Integer.toBinaryString(i + 64).replace("0", "Aa").replace("1", "BB"), i);
    print(colliding.values(), new ArrayList<>(List.of("x")).toArray(new String[0]).getClass());
  }

  static void files() throws IOException {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in));
    try (Writer out = new FileWriter("a.txt")) { in.transferTo(out); }
    try (Writer out = new FileWriter("a.txt", true)) { out.write("third"); }
    File folder = new File("d/e");
    print(folder.mkdirs(), folder.isDirectory(), new File("a.txt").length(), new File("a.txt").renameTo(new File("d/b.txt")));
    print(new TreeSet<>(List.of(new File("d").list())), new File("d/e/../x/./y").getCanonicalPath().endsWith("/d/x/y"));
    try (RandomAccessFile file = new RandomAccessFile("d/b.txt", "rw")) {
      file.seek(6);
      file.writeInt(0x41424344);
      file.setLength(20);
    }
    try { new FileReader("missing"); } catch (FileNotFoundException e) { print(e); }
    try { new FileInputStream("d"); } catch (FileNotFoundException e) { print(e); }

    Path copy = Files.copy(Path.of("d/b.txt"), Files.createDirectories(Path.of("p/q")).resolve("c.txt"));
    Files.writeString(copy, "\nmore", StandardOpenOption.APPEND);
    print(Files.readAllLines(copy, StandardCharsets.ISO_8859_1), Files.size(copy), Files.isDirectory(copy));
    try (Stream<Path> all = Files.walk(Path.of("."))) { print(all.sorted().toArray()); }
    Files.delete(copy);
    try { Files.readString(copy); } catch (NoSuchFileException e) { print(e); }
    print(File.createTempFile("scratch", null, folder).delete());
  }

  public static void main(String[] arguments) throws Exception {
    System.out.println(List.of(arguments));
    text();
    collections();
    files();
    System.setProperty("mine", "set");
    print(System.getProperty("mine"), System.getProperty("os.name"), System.getenv("LANG"), System.getenv("ABSENT"));
    System.exit(3);
  }
}
