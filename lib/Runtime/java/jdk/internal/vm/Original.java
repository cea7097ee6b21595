package jdk.internal.vm;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** A constructor of a patch that only stands for the JDK's, since it cannot be native. */
@Retention(RetentionPolicy.RUNTIME)
public @interface Original {}
