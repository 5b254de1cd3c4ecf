package dev.pairworth.design.bind;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.ModelFrame;
import dev.pairworth.design.Rows;
import dev.pairworth.design.Timeline;
import dev.pairworth.design.covariate.Catalogue;
import dev.pairworth.design.covariate.Regressor;
import dev.pairworth.design.covariate.Terms;
import dev.pairworth.model.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** Collects what a model's nodes tell rows of the data apart by. Rows that agree in all of it are merged. */
public final class RowKeys {
    private final Catalogue catalogue;
    private final ModelFrame frame;
    private final List<Rows.Distinction> covariates = new ArrayList<>();
    private final List<Rows.Distinction> groups = new ArrayList<>();
    private final List<Rows.Distinction> times = new ArrayList<>();
    private boolean byJudge;

    RowKeys(Comparisons data, ModelFrame frame) {
        catalogue = new Catalogue(data);
        this.frame = frame;
        byJudge = frame.model().nodes().values().stream().anyMatch(Node::needsJudges);
    }

    public Catalogue catalogue() {
        return catalogue;
    }

    /** Keeps rows apart by a node's regressors, and returns those. */
    public List<Regressor> separateByRegressors(String node, Terms terms) {
        List<Regressor> regressors = terms.regressors(catalogue);
        regressors.stream()
                .filter(Regressor::variesByRow)
                .forEach(regressor -> covariates.add(regressor.in(frame.channel(node))));
        byJudge |= regressors.stream().anyMatch(Regressor::variesByJudge);
        return regressors;
    }

    /** Keeps rows apart by their periods, and returns the period of each row of the data. */
    public long[] separateByPeriods(Timeline timeline) {
        long[] numbers = timeline.numbers(catalogue.data());
        times.add((row, turned) -> (double) numbers[row]);
        return numbers;
    }

    /** Keeps rows apart by anything else, and perhaps by their judges. */
    public void separate(List<Rows.Distinction> distinctions, boolean judges) {
        groups.addAll(distinctions);
        byJudge |= judges;
    }

    /** All that keeps one judge's rows of one pair apart. It is complete once every node has been read. */
    public List<Rows.Distinction> distinctions() {
        return Stream.of(covariates, groups, times).flatMap(List::stream).toList();
    }

    /** The data's rows, merged where nothing keeps them apart. */
    Rows rows(double[] margins, IntToDoubleFunction ageing) {
        return Rows.of(catalogue.data(), byJudge, distinctions(), margins, ageing);
    }
}
