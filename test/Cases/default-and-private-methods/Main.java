// Method selection (JVMS 5.4.6): a class method beats a default, the most specific default wins,
// and a private method called by a nestmate with invokevirtual is never overridden.
public class Main {
    interface Top { default String pick() { return "Top"; } }
    interface Middle extends Top { default String pick() { return "Middle"; } }
    interface Side extends Top { }

    static class Plain implements Top { }
    static class Refined extends Plain implements Middle { }
    static class Diamond implements Side, Top, Middle { }
    static class Unrelated { public String pick() { return "Unrelated"; } }
    static class ClassWins extends Unrelated implements Middle { }

    static class Delegating implements Middle, Side {
        public String pick() {
            return "Delegating to " + Middle.super.pick();
        }
    }

    static String subclassAddsInterface(boolean refined) {
        Plain plain = refined ? new Refined() : new Plain();
        return plain.pick(); // STAYS-VIRTUAL pick
    }

    static String inheritedFromOutside(boolean classWins) {
        Middle middle = classWins ? new ClassWins() : new Diamond();
        return middle.pick(); // STAYS-VIRTUAL pick
    }

    static String diamond() {
        Side side = new Diamond();
        return side.pick(); // CALLS pick Main$Middle.pick
    }

    static String classWins() {
        Top top = new ClassWins();
        return top.pick(); // CALLS pick Main$Unrelated.pick
    }

    static class Vault { private String code() { return "Vault"; } }
    static class Annex extends Vault { public String code() { return "Annex"; } }

    static String nestmate() {
        Vault vault = new Annex();
        return vault.code(); // CALLS code Main$Vault.code
    }

    interface Guarded {
        private String secret() { return "Guarded"; }

        default String reveal() {
            return secret(); // CALLS secret Main$Guarded.secret
        }
    }

    static class Impostor implements Guarded { public String secret() { return "Impostor"; } }

    public static void main(String[] args) {
        System.out.println(subclassAddsInterface(false) + " " + subclassAddsInterface(true));
        System.out.println(inheritedFromOutside(false) + " " + inheritedFromOutside(true));
        System.out.println(diamond() + " " + classWins());
        System.out.println(new Delegating().pick());
        System.out.println(nestmate() + " " + new Annex().code());
        System.out.println(new Impostor().reveal() + " " + new Impostor().secret());
    }
}
