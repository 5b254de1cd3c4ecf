package dev.pairworth.data;

import dev.pairworth.text.Words;

/**
 * The flags that a message may recommend, each with its counterpart in Java. Those that name a column are a
 * {@link Role}'s.
 */
@Internal
public enum Flag {
    METHOD("FitOptions.withMethod"),
    SAMPLER("FitOptions.withSampler"),
    SCALE("FitOptions.withScale"),
    LINK("FitOptions.withLink"),
    WEIGHTS("FitOptions.withWeighting"),
    TIES("FitOptions.withTies"),
    CHAINS("FitOptions.withChains"),
    DRAWS("FitOptions.withDraws"),
    ADJUST("FitOptions.withAdjustments"),
    BY("FitOptions.withCategories"),
    OVER_TIME("FitOptions.overTime"),
    ACTIVE_SINCE("FitOptions.withActiveSince"),
    WARMUP("FitOptions.withWarmup"),
    TARGET_ACCEPTANCE("FitOptions.withTargetAcceptance"),
    WHERE("ReadOptions.withConditions"),
    CLUSTER("FitOptions.withClusters"),
    MODEL("Pairworth.preset"),
    LEAVE_OUT("Pairworth.check"),
    NEW("Analysis.withNewcomers"),
    OBJECTS("Comparisons.withObjects"),
    JUDGES("Comparisons.withJudges"),
    MIN_LEAF("TreeOptions.withMinLeaf"),
    ENCODING("ReadOptions.withEncoding"),
    DECIMAL("ReadOptions.withDecimal"),
    DATE_ORDER("ReadOptions.withDateOrder"),
    LEVELS("ReadOptions.withLevels"),
    SKIP("ReadOptions.withSkipped"),
    SHEET("ReadOptions.withSheet"),
    TEAMS("ReadOptions.withTeams"),
    BEST("ReadOptions.withBest"),
    UNLISTED("ReadOptions.withUnlisted"),
    SHOWN("ReadOptions.withShown"),
    OPT_OUT("ReadOptions.withOptOut"),
    LAYOUT("ReadOptions.withLayout"),
    DELIMITER("ReadOptions.withDelimiter"),
    SKIP_BAD_ROWS("ReadOptions.skippingBadRows"),
    KEEP_CASE("ReadOptions.keepingCase"),
    NO_HEADER("ReadOptions.withoutHeader");

    private final String option;

    Flag(String option) {
        this.option = option;
    }

    /** Recommends this flag with a value of the user's choice, or with none. */
    public Remedy any() {
        return set("");
    }

    public Remedy set(String value) {
        return new Remedy("--" + Words.keyword(this), value, option);
    }
}
