package dev.pairworth.report.page;

import dev.pairworth.text.Words;
import java.awt.Color;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;

/** Draws objects and judges on one map. */
record MapFigure(Sketch.IdealMap map) {
    /** More ellipses than this would hide each other. */
    private static final int MOST_REGIONS = 20;

    Figure figure() {
        String regions = map.regions().size() > MOST_REGIONS ? "the first " + MOST_REGIONS + " objects" : "each object";
        return new Figure(
                "Map of " + Words.count(map.objects().size(), "object")
                        + " and the judges' ideal points. The objects' places are in fit.json.",
                "Ideal points: a judge prefers the nearer object. An ellipse holds 95% of the draws for " + regions
                        + ". Grey dots are judges' mean points, which lie closer together"
                        + " than their true ones, and the cross is their centre. "
                        + (map.dimensions() == 1
                                ? "Only places along the line count, and its direction is arbitrary."
                                : "The rotation is arbitrary.")
                        + (map.dimensions() > 2
                                ? " These are the two longest of " + map.dimensions()
                                        + " dimensions, so true distances are greater."
                                : ""),
                this::picture);
    }

    private Picture picture() {
        XYChart chart = Charts.plain("Dimension 1", map.dimensions() == 1 ? "Worth" : "Dimension 2");
        Charts.dots(chart, map.judges()[0], map.judges()[1], new Color(120, 120, 120, 55));
        List<Sketch.Region> regions = map.regions();
        for (int i = 0; i < regions.size() && i < MOST_REGIONS; i++) {
            Charts.line(chart, regions.get(i).across(), regions.get(i).up(), Picture.colour(i), 1.2f);
            Charts.dots(
                    chart,
                    new double[] {regions.get(i).x()},
                    new double[] {regions.get(i).y()},
                    Picture.colour(i));
        }
        double[] x = regions.stream().mapToDouble(Sketch.Region::x).toArray();
        double[] y = regions.stream().mapToDouble(Sketch.Region::y).toArray();
        if (x.length > MOST_REGIONS) {
            Charts.dots(
                    chart,
                    Arrays.copyOfRange(x, MOST_REGIONS, x.length),
                    Arrays.copyOfRange(y, MOST_REGIONS, y.length),
                    Picture.colour(0));
        }
        double reach = frame(chart);
        double[] centre = map.centre();
        for (int slant : new int[] {-1, 1}) {
            double arm = 0.035 * reach;
            Charts.line(
                    chart,
                    new double[] {centre[0] - arm, centre[0] + arm},
                    new double[] {centre[1] - slant * arm, centre[1] + slant * arm},
                    Color.BLACK,
                    2);
        }
        return Picture.withNames(chart, map.objects(), x, y);
    }

    /** Gives both axes one length, so that distances can be read off, and returns half of it. */
    private double frame(XYChart chart) {
        Collection<XYSeries> all = chart.getSeriesCollection();
        DoubleSummaryStatistics across = all.stream()
                .flatMapToDouble(each -> Arrays.stream(each.getXData()))
                .summaryStatistics();
        DoubleSummaryStatistics up = all.stream()
                .flatMapToDouble(each -> Arrays.stream(each.getYData()))
                .summaryStatistics();
        double reach = 0.53 * Math.max(across.getMax() - across.getMin(), up.getMax() - up.getMin()) + 1e-3;
        double x = (across.getMax() + across.getMin()) / 2;
        double y = (up.getMax() + up.getMin()) / 2;
        chart.getStyler()
                .setXAxisMin(x - reach)
                .setXAxisMax(x + reach)
                .setYAxisMin(y - reach)
                .setYAxisMax(y + reach);
        return reach;
    }
}
