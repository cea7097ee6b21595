package jdk.internal.ref;

/** Nothing is ever queued, so a cleaner needs no thread. */
final class CleanerImpl_ {
    void start(java.lang.ref.Cleaner cleaner, java.util.concurrent.ThreadFactory factory) {}
}
