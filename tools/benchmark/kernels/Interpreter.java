import java.util.ArrayList;
import java.util.List;

/** Evaluates random expression trees: calls with many targets. */
public class Interpreter extends Kernel {
    interface Node {
        int evaluate(int[] variables);
    }

    record Constant(int value) implements Node {
        public int evaluate(int[] variables) { return value; }
    }

    record Variable(int index) implements Node {
        public int evaluate(int[] variables) { return variables[index]; }
    }

    record Add(Node left, Node right) implements Node {
        public int evaluate(int[] variables) { return left.evaluate(variables) + right.evaluate(variables); }
    }

    record Multiply(Node left, Node right) implements Node {
        public int evaluate(int[] variables) { return left.evaluate(variables) * right.evaluate(variables); }
    }

    record Assign(int index, Node value) implements Node {
        public int evaluate(int[] variables) { return variables[index] = value.evaluate(variables); }
    }

    record IfEven(Node test, Node yes, Node no) implements Node {
        public int evaluate(int[] variables) {
            return (test.evaluate(variables) % 2 == 0 ? yes : no).evaluate(variables);
        }
    }

    Node build(int depth) {
        if (depth == 0) return random(2) == 0 ? new Constant(random(100)) : new Variable(random(8));
        return switch (random(5)) {
            case 0, 1 -> new Add(build(depth - 1), build(depth - 1));
            case 2 -> new Multiply(build(depth - 1), build(depth - 1));
            case 3 -> new Assign(random(8), build(depth - 1));
            default -> new IfEven(build(depth - 1), build(depth - 1), build(depth - 1));
        };
    }

    long run() {
        List<Node> program = new ArrayList<>();
        for (int i = 0; i < 20; i++) program.add(build(6));
        int[] variables = new int[8];
        long sum = 0;
        for (int round = 0; round < 6000; round++) {
            variables[round % 8] = round;
            for (Node statement : program) sum += statement.evaluate(variables);
        }
        return sum;
    }

    public static void main(String[] arguments) {
        new Interpreter().measure(arguments);
    }
}
