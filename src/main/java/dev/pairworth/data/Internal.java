package dev.pairworth.data;

import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Public only so that Pairworth's own packages can reach it. It may change or go in any release. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
public @interface Internal {}
