package jdk.internal.vm;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** A field that the compiler or start-up fills, and that no initialiser may use at link time. */
@Retention(RetentionPolicy.RUNTIME)
public @interface Late {}
