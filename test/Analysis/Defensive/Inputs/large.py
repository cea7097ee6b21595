"""Prints a Java program that reaches the limits of defensive-pta."""

import random

CHAIN = 3000
WEB = 200

print("""class Shape { int area() { return 0; } }
class Round extends Shape { int area() { return 1; } }
class Box { Shape shape; Shape get() { return shape; } }
class Large {
  int needsContext() {
    Box box = new Box();
    box.shape = new Round();
    return box.get().area(); // DIRECT area
  }
  int deepResult() {
    return link0().area(); // DIRECT area
  }
  int manyObjects() {
    Box box;""")
for _ in range(150):
    print("    box = new Box(); box.shape = new Shape();")
print("""    box.shape = new Round();
    if (hashCode() > 0) box.shape = new Shape();
    int sum = box.shape.area(); // STAYS-VIRTUAL area
    return sum + new Round().area(); // DIRECT area
  }""")
for i in range(CHAIN):
    print(f"  static Shape link{i}() {{ return link{i + 1}(); }}")
print(f"  static Shape link{CHAIN}() {{ return new Round(); }}")

choice = random.Random(1)
for i in range(WEB):
    first, second = choice.randrange(WEB), choice.randrange(WEB)
    result = choice.choice(["new Round()", "new Round()", f"web{second}(n - 1)"])
    print(f"  static Shape web{i}(int n) {{")
    print(f"    if (n > 0) web{first}(n - 1).area(); return {result}; }}")
print("}")
