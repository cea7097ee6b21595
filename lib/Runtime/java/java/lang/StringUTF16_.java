package java.lang;

final class StringUTF16_ {
    static boolean isBigEndian() { return false; }
}
