package dev.pairworth.testing;

import dev.pairworth.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fits the example models to small awkward data sets through the command line.
 * src/bench/soak runs this file by itself, so it uses nothing but the jar.
 */
public final class Soak {
    /** What is awkward about a data set. */
    public enum Kind {
        NO_TASTES,
        UNANIMOUS,
        OPPOSED_CAMPS,
        ONE_JUDGE,
        ALL_TIES,
        UNBEATEN,
        TWO_OBJECTS,
        FEW_ANSWERS,
        HUGE_COUNTS,
        HUGE_COVARIATES
    }

    /** How a case ended, with the status and the messages of its last command. */
    public record Outcome(int status, String messages, boolean printedNaN) {
        public boolean isFault() {
            return printedNaN || (status != 0 && status != 2 && status != 3);
        }
    }

    private static final List<String> OBJECTS =
            List.of("London", "Paris", "Milan", "Barcelona", "Oslo", "Rome", "Bern");
    private static final Pattern NOT_A_NUMBER = Pattern.compile("\\bNaN\\b|\\bInfinity\\b|\\bjava\\.[a-z]");
    private static final int HUNG = -1;
    private static final int PATIENCE_MINUTES = 10;

    private final int number;
    private final Path model;
    private boolean gibbs;
    private final Kind kind;
    private final SplittableRandom random;
    private final int objects;
    private final int judges;

    /** The number seeds the data and the chains. */
    public Soak(Path model, boolean gibbs, Kind kind, int number) {
        this.number = number;
        this.model = model;
        this.gibbs = gibbs;
        this.kind = kind;
        random = new SplittableRandom(number);
        objects = kind == Kind.TWO_OBJECTS ? 2 : random.nextInt(4, OBJECTS.size() + 1);
        judges = kind == Kind.ONE_JUDGE ? 1 : random.nextInt(2, 25);
    }

    /** Models change fastest, then samplers, then kinds of data. So a new model changes which case a number is. */
    public static Soak numbered(int number, List<Path> models) {
        int round = number / models.size();
        int model = number % models.size();
        Kind kind = Kind.values()[(round / 2 + model) % Kind.values().length];
        return new Soak(models.get(model), round % 2 == 0, kind, number);
    }

    public static List<Path> models() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("models"))) {
            return files.sorted().toList();
        }
    }

    /** Takes the number of cases, and the first one's number. The files of a fault are kept. */
    public static void main(String[] args) throws IOException, InterruptedException, ExecutionException {
        System.setProperty("java.awt.headless", "true");
        int first = args.length > 1 ? Integer.parseInt(args[1]) : 0;
        int count = args.length > 0 ? Integer.parseInt(args[0]) : 5400;
        Map<String, Integer> tally = new TreeMap<>();
        for (int number = first; number < first + count; number++) {
            Soak soak = numbered(number, models());
            Path folder = Files.createTempDirectory("soak");
            Outcome outcome = soak.patiently(folder);
            tally.merge(outcome.isFault() ? "fault" : "exit " + outcome.status(), 1, Integer::sum);
            if (outcome.isFault()) {
                System.out.println(soak + " in " + folder + ": " + outcome);
            } else {
                try (Stream<Path> files = Files.walk(folder)) {
                    files.sorted(Comparator.reverseOrder())
                            .forEach(file -> file.toFile().delete());
                }
            }
        }
        System.out.println(tally);
        System.exit(tally.containsKey("fault") ? 1 : 0);
    }

    /** What Gibbs refuses goes to NUTS. */
    public Outcome run(Path folder) throws IOException {
        Outcome outcome = attempt(folder);
        if (gibbs && outcome.messages().contains("Use --sampler nuts")) {
            gibbs = false;
            return attempt(folder);
        }
        return outcome;
    }

    /** Every seventh case is saved with its report, checked, and asked for a prediction. */
    private Outcome attempt(Path folder) throws IOException {
        String saved = folder.resolve("fit").toString();
        List<String> fit = new ArrayList<>(List.of(
                "fit",
                Files.writeString(folder.resolve("answers.csv"), answers()).toString(),
                "--objects=" + Files.writeString(folder.resolve("objects.csv"), objectTable()),
                "--judges=" + Files.writeString(folder.resolve("judges.csv"), judgeTable()),
                "--model=" + model,
                "--seed=" + number,
                "--chains=2",
                "--threads=1"));
        if (model.endsWith("teams.yaml")) {
            fit.add("--teams=+");
        }
        fit.addAll(
                gibbs
                        ? List.of("--sampler=gibbs", "--draws=" + (kind == Kind.HUGE_COUNTS ? 100 : 1000))
                        : List.of("--sampler=nuts", "--warmup=100", "--draws=50"));
        if (number % 7 != 0) {
            return command(fit);
        }
        fit.add("--out=" + saved);
        Outcome outcome = command(fit);
        Path report = Path.of(saved, "report.html");
        if (Files.exists(report)
                && NOT_A_NUMBER.matcher(Files.readString(report)).find()) {
            return new Outcome(outcome.status(), "in " + report, true);
        }
        for (List<String> next : List.of(List.of("check", saved), List.of("predict", saved, "London", "Paris"))) {
            outcome = outcome.isFault() || outcome.status() == 2 ? outcome : command(next);
        }
        return outcome;
    }

    @Override
    public String toString() {
        return "case " + number + " (" + model.getFileName() + ", " + (gibbs ? "gibbs" : "nuts") + ", " + kind + ")";
    }

    private Outcome patiently(Path folder) throws InterruptedException, ExecutionException {
        FutureTask<Outcome> task = new FutureTask<>(() -> run(folder));
        new Thread(task).start();
        try {
            return task.get(PATIENCE_MINUTES, TimeUnit.MINUTES);
        } catch (TimeoutException e) {
            task.cancel(true);
            return new Outcome(HUNG, "no answer in " + PATIENCE_MINUTES + " minutes", false);
        }
    }

    private static Outcome command(List<String> words) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(new PrintWriter(out), new PrintWriter(err), words.toArray(String[]::new));
        return new Outcome(
                status, err.toString(), NOT_A_NUMBER.matcher(out + " " + err).find());
    }

    private String answers() {
        boolean scores = model.endsWith("margins.yaml");
        boolean ties = random.nextBoolean() || model.toString().contains("thresholds");
        double tie = kind == Kind.ALL_TIES ? Double.POSITIVE_INFINITY : ties ? 0.5 : 0;
        double[] worths = IntStream.range(0, objects)
                .mapToDouble(i -> kind == Kind.UNBEATEN && i == 0 ? 50 : random.nextGaussian())
                .toArray();
        // Gibbs draws a latent value for each comparison, so its time grows with the counts.
        long most = kind != Kind.HUGE_COUNTS ? 1 : gibbs ? 200 : (long) Math.pow(10, random.nextInt(4, 10));
        StringBuilder csv = new StringBuilder("judge,first,second,"
                + (scores ? "first_score,second_score" : "outcome")
                + ",count,date,session,similar,first_prev,second_prev,criterion,topic,language\n");
        for (int s = 0; s < judges; s++) {
            for (int k = 0; k < (kind == Kind.FEW_ANSWERS ? 1 : 2 * objects); k++) {
                int i = (s + k) % objects;
                int j = (i + random.nextInt(1, objects)) % objects;
                double lead = switch (kind) {
                    case UNANIMOUS -> 0.4 * (j - i);
                    case OPPOSED_CAMPS -> (j - i) * (s % 2 == 0 ? 0.4 : -0.4);
                    default -> worths[i] - worths[j] + random.nextGaussian();
                };
                long margin = Math.abs(lead) < tie ? 0 : (long) Math.copySign(Math.ceil(Math.abs(lead)), lead);
                csv.append(line(
                        "j" + s,
                        OBJECTS.get(i) + (model.endsWith("teams.yaml") && k % 2 == 0 ? "+Mate" : ""),
                        OBJECTS.get(j),
                        scores ? (100 + margin) + ",100" : margin == 0 ? "tie" : margin > 0 ? "first" : "second",
                        1 + random.nextLong(most),
                        (2001 + random.nextInt(4)) + "-06-01",
                        k % 2 == 0 ? "early" : "late",
                        (i + j) % 2,
                        covariate(),
                        covariate(),
                        "c" + (s + k) % 4,
                        "t" + k % 3,
                        "l" + (s + k / 2) % 2));
            }
        }
        return csv.toString();
    }

    private String objectTable() {
        if (model.endsWith("related.yaml")) {
            return table("object", String.join(",", OBJECTS), OBJECTS.size(), OBJECTS::get, k -> k % 8 == 0 ? 1 : 0.5);
        }
        return table(
                "object",
                "economics,management,latin,ch.res,prop.main,throat.PC1,throat.PC3,head.length,SVL,kind",
                objects,
                OBJECTS::get,
                k -> covariate());
    }

    private String judgeTable() {
        return table(
                "judge",
                "commerce,english,french,italian,spanish,gender,q2",
                judges,
                s -> "j" + s,
                k -> random.nextInt(2));
    }

    private long covariate() {
        return random.nextLong(kind == Kind.HUGE_COVARIATES ? 1_000_000_000 : 8);
    }

    /** Cells are numbered along the rows. */
    private static String table(
            String key, String columns, int rows, IntFunction<String> name, IntFunction<Object> cell) {
        int width = columns.split(",").length;
        return line(key, columns)
                + IntStream.range(0, rows)
                        .mapToObj(r -> name.apply(r) + ","
                                + line(IntStream.range(r * width, (r + 1) * width)
                                        .mapToObj(cell)
                                        .toArray()))
                        .collect(Collectors.joining());
    }

    private static String line(Object... cells) {
        return Stream.of(cells).map(Object::toString).collect(Collectors.joining(",", "", "\n"));
    }
}
