package jdk.internal.vm;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** A method that lowered code or the C++ runtime calls. Its class is initialised at link time. */
@Retention(RetentionPolicy.RUNTIME)
public @interface Root {}
