package shop;

public interface Discount {
    int apply(int cents);

    static Discount ofTheDay() {
        return new Seasonal();
    }
}

class Seasonal implements Discount {
    public int apply(int cents) {
        return cents * 90 / 100;
    }
}

class Voucher implements Discount {
    public int apply(int cents) {
        return Math.max(0, cents - 500);
    }
}
