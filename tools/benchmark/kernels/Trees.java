/** Builds and walks binary trees beside one that stays: allocation and little else. */
public class Trees extends Kernel {
    record Tree(Tree left, Tree right) {
        int size() { return left == null ? 1 : 1 + left.size() + right.size(); }
    }

    static Tree build(int depth) {
        return depth == 0 ? new Tree(null, null) : new Tree(build(depth - 1), build(depth - 1));
    }

    long run() {
        Tree lasting = build(15);
        long sum = 0;
        for (int depth = 4; depth <= 14; depth += 2) {
            for (int i = 1 << (18 - depth); i > 0; i--) sum += build(depth).size();
        }
        return sum + lasting.size();
    }

    public static void main(String[] arguments) {
        new Trees().measure(arguments);
    }
}
