package jdk.internal.reflect;

/** Its settings choose between ways to generate accessors, and none is generated. */
final class ReflectionFactory_ {
    static void checkInitted() {}
}
