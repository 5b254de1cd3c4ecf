package dev.pairworth.model;

import dev.pairworth.data.Internal;

/** Something that a node does, or suits. Code outside a node's folder asks for these, and never for its type. */
@Internal
public enum Trait {
    /** The node has one value for each object, so it may be called "worth". */
    OVER_OBJECTS,
    /** The node draws the worths together by an estimated sd. */
    SHRINKS_WORTHS,
    /** The node's worths change with the column that it reads, and the ranking is for the last period. */
    CHANGES_IN_TIME,
    /** The node ranks the objects within each category of the column that it reads. */
    RANKS_CATEGORIES,
    /** The node makes the worths conditional on the judge's other answers. */
    CONDITIONS_WORTHS,
    /** The node multiplies the worths, and is no term of the predictor's sum. */
    SCALES_WORTHS,
    /** The node places the objects in a space, and is not linear in their places. */
    MAPS_OBJECTS,
    /** Each of its values is one coefficient of one of its covariates. */
    COEFFICIENTS,
    /** The node has an independent value for each group of its {@link Scope} that occurs. */
    GROUPS,
    /** The units of its {@link Scope} are a sample, so that its values average out only over new ones. */
    SAMPLED,
    /** Each judge has tastes of their own. */
    OWN_TASTES,
    /** Each judge belongs to one component of a mixture. */
    MIXES_JUDGES,
    /** The node brings a likelihood of its own, and adds nothing to the lead. */
    JOINT,
    /** The node correlates the errors of alternatives, where other nodes of the noise scale the error of a pair. */
    CORRELATES_ERRORS,
    /** The node's covariates are columns as the data spell them, and never products or built-in covariates. */
    NAMES_COLUMNS,
    /** The node reads the objects' table, though it names no column. */
    READS_OBJECT_TABLE,
    /** The node reads the pairs that went unanswered. */
    READS_UNANSWERED,
    /** The node gives no alternative a utility of its own, so rankings and choices refuse it. */
    PAIRS_ONLY,
    /**
     * The node's values are the same for any comparisons of the objects, so that pairs without an answer have leads
     * too.
     */
    SUITS_PATTERNS,
    /** The node keeps its meaning where the objects are only the slots of profiles. */
    SUITS_PROFILES
}
