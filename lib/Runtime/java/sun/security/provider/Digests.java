package sun.security.provider;

/** The digests that an executable has. */
public final class Digests {
    public static java.security.MessageDigestSpi make(String algorithm)
            throws java.security.NoSuchAlgorithmException {
        if (algorithm.equalsIgnoreCase("MD5")) return new MD5();
        if (algorithm.equalsIgnoreCase("SHA-256")) return new SHA2.SHA256();
        if (algorithm.equalsIgnoreCase("SHA-384")) return new SHA5.SHA384();
        if (algorithm.equalsIgnoreCase("SHA-512")) return new SHA5.SHA512();
        for (String name : new String[] {"SHA", "SHA1", "SHA-1"}) {
            if (algorithm.equalsIgnoreCase(name)) return new SHA();
        }
        throw new java.security.NoSuchAlgorithmException(algorithm + " MessageDigest not available");
    }
}
