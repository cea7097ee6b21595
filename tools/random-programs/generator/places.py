"""The types of a program, and the fields and elements through which they hold each other."""

from dataclasses import dataclass
from enum import Enum


class Type(Enum):
    NODE = "Node"
    ARRAY = "Node[]"
    LIST = "List<Node>"
    MAP = "Map<String, Node>"
    DEQUE = "Deque<Node>"
    SET = "Set<Node>"
    BOX = "Box<Node>"
    ATOMIC = "AtomicReference<Node>"
    INTS = "int[]"
    INT = "int"
    LONG = "long"
    FLOAT = "float"
    DOUBLE = "double"

    @property
    def is_number(self) -> bool:
        return self in NUMBERS


NUMBERS = (Type.INT, Type.LONG, Type.FLOAT, Type.DOUBLE)


@dataclass(frozen=True)
class Variable:
    name: str
    type: Type
    mutable: bool = False  # All others are effectively final, so lambdas can capture them.

    @property
    def declaration(self) -> str:
        return f"{self.type.value} {self.name}"


@dataclass(frozen=True)
class Slot:
    """A field or element. In its code $h is the holder, $v the value and $t a fresh name.

    The first read and the first write are the plain ones.
    """

    holder: Type
    element: Type
    weight: float
    reads: tuple[str, ...]
    writes: tuple[str, ...]  # These also work on an empty holder.
    updates: tuple[str, ...] = ()  # These need a filled holder, or may hit another element.
    intrusions: tuple[str, ...] = ()  # These break `private`.


Path = tuple[Slot, ...]


@dataclass(frozen=True)
class Place:
    """An access path along which the generator has put objects, so it rarely meets a null."""

    root: Variable
    path: Path

    @property
    def type(self) -> Type:
        return self.path[-1].element if self.path else self.root.type


def reflective(code: str) -> str:
    return f"try {{ {code} }} catch (ReflectiveOperationException $t) {{ throw new Fault(); }}"


def intrusion(name: str) -> str:
    return reflective(f'Field $t = Node.class.getDeclaredField("{name}"); '
                      "$t.setAccessible(true); $t.set($h, $v);")


def plain_field(name: str, element: Type, weight: float) -> Slot:
    return Slot(Type.NODE, element, weight, (f"$h.{name}",), (f"$h.{name} = $v;",))


def array_element(index: int) -> Slot:
    return Slot(
        Type.ARRAY, Type.NODE, 1.5, (f"$h[{index}]", f"Arrays.asList($h).get({index})"),
        (f"$h[{index}] = $v;", f"((Object[]) $h)[{index}] = $v;", "Arrays.fill($h, $v);",
         f"System.arraycopy(new Node[] {{$v}}, 0, $h, {index}, 1);"),
        ("$h[k & 1] = $v;", f"Array.set($h, {index}, $v);", f"Arrays.asList($h).set({index}, $v);",
         f"$h[{1 - index}] = $v; System.arraycopy($h, {1 - index}, $h, {index}, 1);",
         "Arrays.setAll($h, $t -> $v);", "new ArrayList<Node>(List.of($v, $v)).toArray($h);"))


SLOTS = (
    Slot(Type.NODE, Type.NODE, 7, ("$h.a", "$h.getA()"),
         ("$h.a = $v;", "$h.setA($v);", "$h.self().a = $v;"),
         ("$h.touch($v);", "$v.touch($h);",
          reflective('Node.class.getField("a").set($h, $v);'),
          reflective('Node.class.getMethod("setA", Node.class).invoke($h, $v);'),
          reflective('MethodHandles.lookup().findVarHandle(Node.class, "a", Node.class)'
                     ".set($h, $v);"))),
    Slot(Type.NODE, Type.NODE, 3, ("$h.b", "$h.getB()"), ("$h.b = $v;", "$h.setB($v);")),
    Slot(Type.NODE, Type.NODE, 1.5, ("((Node) $h.any)",), ("$h.any = $v;",)),
    Slot(Type.NODE, Type.NODE, 1, ("$h.shared",), ("$h.shared = $v;",),
         ('AtomicReferenceFieldUpdater.newUpdater(Node.class, Node.class, "shared")'
          ".set($h, $v);",)),
    Slot(Type.NODE, Type.NODE, 2, ("$h.getHidden()",),
         ("$h.setHidden($v);", "Node.Mate.poke($h, $v);"), (), (intrusion("hidden"),)),
    plain_field("array", Type.ARRAY, 1),
    plain_field("list", Type.LIST, 0.7),
    plain_field("ints", Type.INTS, 0.3),
    Slot(Type.NODE, Type.INT, 1, ("$h.count", "$h.getCount()"), ("$h.count = $v;",),
         ("$h.count += $v;", "$h.bump();",
          reflective('Node.class.getField("count").setInt($h, $v);'))),
    plain_field("wide", Type.LONG, 0.4),
    plain_field("real", Type.DOUBLE, 0.4),
    array_element(0),
    array_element(1),
    Slot(Type.INTS, Type.INT, 1, ("$h[1]",), ("$h[1] = $v;", "Arrays.fill($h, $v);"),
         ("$h[k & 1] = $v;", "$h[1]++;", "System.arraycopy(new int[] {$v}, 0, $h, 1, 1);")),
    Slot(Type.LIST, Type.NODE, 2.5,
         ("$h.get(0)", "$h.iterator().next()", "((Node) $h.toArray()[0])",
          "$h.listIterator(1).previous()"),
         ("$h.add(0, $v);", "$h.clear(); $h.add($v);", "$h.addAll(0, Arrays.asList($v));"),
         ("$h.set(0, $v);", "$h.add($v); $h.remove(0);", "$h.add($v); Collections.reverse($h);",
          "$h.subList(0, 1).set(0, $v);", "$h.replaceAll($t -> $v);", "Collections.fill($h, $v);",
          "ListIterator<Node> $t = $h.listIterator(); $t.next(); $t.set($v);", "$h.add($v);")),
    Slot(Type.MAP, Type.NODE, 1.5,
         ('$h.get("x")', "$h.values().iterator().next()",
          "$h.entrySet().iterator().next().getValue()", '$h.getOrDefault("x", new Node())'),
         ('$h.put("x", $v);', '$h.putAll(Collections.singletonMap("x", $v));'),
         ("$h.entrySet().iterator().next().setValue($v);", '$h.replace("x", $v);',
          '$h.put("a", $v);', '$h.computeIfAbsent("a", $t -> $v);', '$h.putIfAbsent("x", $v);',
          '$h.merge("x", $v, ($t, ${t}b) -> ${t}b);')),
    Slot(Type.DEQUE, Type.NODE, 0.8, ("$h.peek()", "$h.getFirst()", "$h.iterator().next()"),
         ("$h.push($v);", "$h.offerFirst($v);"), ("$h.add($v); $h.poll();", "$h.add($v);")),
    # A set stays too small to treeify a bucket, which would order it by identity hashes.
    Slot(Type.SET, Type.NODE, 0.6, ("$h.iterator().next()", "((Node) $h.toArray()[0])"),
         ("if ($h.size() < 6) $h.add($v);", "$h.clear(); $h.add($v);")),
    Slot(Type.BOX, Type.NODE, 1.5, ("$h.value", "$h.get()"), ("$h.value = $v;", "$h.set($v);")),
    Slot(Type.ATOMIC, Type.NODE, 0.5, ("$h.get()",), ("$h.set($v);", "$h.getAndSet($v);"),
         ("$h.compareAndSet($h.get(), $v);", "$h.updateAndGet($t -> $v);")),
)

# Expressions for an empty holder. Nodes are made in values.py.
EMPTY = {
    Type.ARRAY: ("new Node[2]", "(Node[]) Array.newInstance(Node.class, 2)",
                 "(new Node[2][2])[k & 1]"),
    Type.LIST: ("new ArrayList<Node>()", "new LinkedList<Node>()", "new ArrayList<Node>(1)"),
    Type.MAP: ("new HashMap<String, Node>()", "new LinkedHashMap<String, Node>()"),
    Type.DEQUE: ("new ArrayDeque<Node>()", "new LinkedList<Node>()"),
    Type.SET: ("new HashSet<Node>()", "new LinkedHashSet<Node>()"),
    Type.BOX: ("new Box<Node>()",),
    Type.ATOMIC: ("new AtomicReference<Node>()",),
    Type.INTS: ("new int[2]",),
}

# Expressions for another holder with the contents of $h: a shallow copy, or a view that writes
# through to it.
COPIES = {
    Type.NODE: ("$h.copy()",),
    Type.ARRAY: ("$h.clone()", "Arrays.copyOf($h, 3)", "Arrays.copyOfRange($h, 0, 2)"),
    Type.LIST: ("new ArrayList<Node>($h)", "new LinkedList<Node>($h)",
                "Collections.synchronizedList($h)", "Collections.checkedList($h, Node.class)"),
    Type.MAP: ("new HashMap<String, Node>($h)", "Collections.synchronizedMap($h)"),
    Type.DEQUE: ("new ArrayDeque<Node>($h)",),
    Type.SET: ("new HashSet<Node>($h)", "Collections.synchronizedSet($h)"),
    Type.INTS: ("$h.clone()", "Arrays.copyOf($h, 2)"),
}
