"""Declares Node, the class of nearly every object, with a random tree of subclasses.

Each implementation of a method returns its own number, so a trace shows which one was selected.
"""

from .scope import Program
from .source import Block

INTERFACES = ["Tagged", "Fancy", "Marked"]

INTERFACE_DECLARATIONS = """
    interface Item {
      int id();
      default int tag() { return 100 + bonus(); }
      private int bonus() { return id(); }
    }
    interface Tagged extends Item { default int tag() { return 200; } }
    interface Fancy extends Tagged { default int tag() { return 100 + Tagged.super.tag(); } }
    interface Marked extends Item { }
"""

NODE_MEMBERS = """
    public Node a;
    Node b;
    Object any;
    volatile Node shared;
    private Node hidden;
    Node[] array;
    List<Node> list;
    int[] ints;
    public int count;
    long wide;
    double real;
    static Node last;
    Node() { }
    Node(Node a) { this.a = a; }
    public int id() { return 0; }
    int group() { return 10; }
    int rank() { return secret(); }
    private int secret() { return 20; }
    final int fixed() { return 30 + group(); }
    Node make() { return new Node(); }
    Node next() { return this; }
    void touch(Node other) { }
    final Node self() { return this; }
    Node getA() { return a; }
    public void setA(Node value) { a = value; }
    Node getB() { return b; }
    void setB(Node value) { b = value; }
    final Node getHidden() { return hidden; }
    final void setHidden(Node value) { hidden = value; }
    int getCount() { return count; }
    synchronized void bump() { count++; }
    Node copy() {
      try { return (Node) clone(); } catch (CloneNotSupportedException e) { throw new Fault(); }
    }
    public int hashCode() { return id(); }
    public String toString() { return "node"; }
    static class Mate { static void poke(Node node, Node value) { node.hidden = value; } }
"""


def add_overrides(program: Program, body: Block, number: int) -> None:
    dice = program.dice
    made = dice.choice(program.node_classes)
    body.add(f"public int id() {{ return {number}; }}")
    for probability, variants in [
        (0.4, [f"int group() {{ return {10 + number}; }}",
               f"int group() {{ return {number} + 10 * super.group(); }}"]),
        (0.3, [f"private int secret() {{ return {20 + number}; }}"]),
        (0.2, [f"public int tag() {{ return {400 + number}; }}"]),
        (0.6, [f"Node make() {{ return new {made}(); }}"]),
        (0.4, [f"Node next() {{ return a != null ? a : new {made}(); }}",
               "Node next() { return last != null ? last : this; }"]),
        (0.6, [f"void touch(Node other) {{ {effect} }}" for effect in
               ["a = other;", "other.a = this;", f"other.a = new {made}();", "last = other;",
                "if (last != null) last.a = other;", "a = other; throw new Fault();"]]),
        (0.2, [f"public void setA(Node value) {{ {effect} }}" for effect in
               ["a = b = value;", "if (a == null) a = value;", "super.setA(value); last = this;"]]),
        (0.1, ["Node getA() { return b != null ? b : a; }"]),
        # This field hides Node.b, so the accessors and `node.b` part ways.
        (0.15, ["Node b;\n"
                "Node getB() { return b != null ? b : super.b; }\n"
                "void setB(Node value) { b = value; if (super.b == null) super.b = value; }"]),
    ]:
        if dice.chance(probability):
            body.add(dice.choice(variants))


def declare_hierarchy(program: Program) -> None:
    dice = program.dice
    program.node_classes = [f"N{number}" for number in range(1, dice.randint(4, 6) + 1)]
    program.classes.add(INTERFACE_DECLARATIONS)
    program.classes.open("class Node implements Item, Cloneable").add(NODE_MEMBERS)

    extensible = ["Node", "Node"]
    for number, name in enumerate(program.node_classes, 1):
        head = f"class {name} extends {dice.choice(extensible)}"
        if dice.chance(0.5):
            head += f" implements {dice.choice(INTERFACES)}"
        if dice.chance(0.25):
            head = f"final {head}"
        else:
            extensible.append(name)
        body = program.classes.open(head)
        body.add(f"{name}() {{ {'last = this; ' if dice.chance(0.08) else ''}}}")
        body.add(f"{name}(Node a) {{ super(a); }}")
        add_overrides(program, body, number)
