package java.security;

/** The JDK's own code for the common digests, found without a provider. */
final class MessageDigest_ {
    static {}

    static MessageDigest getInstance(String algorithm) throws NoSuchAlgorithmException {
        MessageDigestSpi digest = sun.security.provider.Digests.make(algorithm);
        return (MessageDigest) (Object) new MessageDigest$Delegate$CloneableDelegate_(digest, algorithm, null);
    }
}
