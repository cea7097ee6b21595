package shop;

public class Main {
    public static void main(String[] args) {
        Till till = new Till();
        int total = till.withOffer(1000) + till.withVoucher(1000) + till.withReceipt(1000);
        total += till.withLoyalty(1000) + till.withAny(Discount.ofTheDay(), 1000);
        System.out.println("total: " + total);
    }
}
