package jdk.internal.vm;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** A member of a patch that the JDK's class does not have, or has only in some updates. */
@Retention(RetentionPolicy.RUNTIME)
public @interface Added {}
