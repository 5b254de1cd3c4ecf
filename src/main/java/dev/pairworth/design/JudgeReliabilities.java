package dev.pairworth.design;

/** An effect whose values are the judges' reliabilities less 1, in the order of the judges. */
public interface JudgeReliabilities extends Effect {}
