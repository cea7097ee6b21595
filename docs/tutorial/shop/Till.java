package shop;

public class Till {
    private final Discount loyalty = new Voucher();

    public int withOffer(int cents) {
        return Discount.ofTheDay().apply(cents);
    }

    public int withVoucher(int cents) {
        Order order = new Order(new Voucher());
        Discount discount = (Discount) order.note;
        return discount.apply(cents);
    }

    public int withReceipt(int cents) {
        Order order = new Order(new Voucher());
        order.remember();
        Discount discount = (Discount) order.note;
        return discount.apply(cents);
    }

    public int withLoyalty(int cents) {
        return loyalty.apply(cents);
    }

    public int withAny(Discount discount, int cents) {
        return discount.apply(cents);
    }
}
