package jdk.internal.vm;

/** The program has come to something that an executable cannot do. */
public final class UnsupportedFeatureError extends LinkageError {
    UnsupportedFeatureError(String feature) {
        super("not supported in a native executable: " + feature);
    }
}
