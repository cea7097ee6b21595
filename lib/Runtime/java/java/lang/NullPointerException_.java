package java.lang;

final class NullPointerException_ {
    String getExtendedNPEMessage() { return null; }
}
