package java.security;

import jdk.internal.vm.Original;

final class MessageDigest$Delegate$CloneableDelegate_ {
    @Original
    MessageDigest$Delegate$CloneableDelegate_(MessageDigestSpi digest, String name, Provider provider) {}
}
