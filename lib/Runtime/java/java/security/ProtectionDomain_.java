package java.security;

/** The JDK would load the security policy to print it. */
final class ProtectionDomain_ {
    String toString_() { return "ProtectionDomain"; }
}
