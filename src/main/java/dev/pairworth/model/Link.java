package dev.pairworth.model;

/** The distribution of a comparison's own error, which turns a difference in worth into a probability. */
public enum Link {
    /** Standard normal, as in Thurstone's model. */
    PROBIT,
    /** Standard logistic, as in the Bradley-Terry model. */
    LOGIT,
    /** Standard Cauchy, whose heavy tails forgive upsets. */
    CAUCHIT
}
