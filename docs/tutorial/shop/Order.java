package shop;

public class Order {
    /** For the help desk. */
    static Order latest;

    Object note;

    Order(Object note) {
        this.note = note;
    }

    void remember() {
        latest = this;
    }
}
