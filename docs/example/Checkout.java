/** A small library, for seeing what jvm-opt proves without knowing the program that uses it. */
public class Checkout {
    public interface Discount {
        int apply(int cents);
    }

    static class Seasonal implements Discount {
        public int apply(int cents) { return cents * 90 / 100; }
    }

    static class Voucher implements Discount {
        public int apply(int cents) { return Math.max(0, cents - 500); }
    }

    static class Order {
        Object discount;

        Order(Object discount) { this.discount = discount; }
    }

    static Discount currentOffer() { return new Seasonal(); }

    /** The factory only ever returns a Seasonal. */
    public static int withOffer(int cents) {
        return currentOffer().apply(cents);
    }

    /** No other code can reach this order, so its field holds what the constructor stored. */
    public static int withVoucher(int cents) {
        Order order = new Order(new Voucher());
        Discount discount = (Discount) order.discount;
        return discount.apply(cents);
    }

    /** Anyone may call this, even with a class that is loaded later: the call stays virtual. */
    public static int withAny(Discount anything, int cents) {
        return anything.apply(cents);
    }
}
