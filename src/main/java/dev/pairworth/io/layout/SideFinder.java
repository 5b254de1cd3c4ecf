package dev.pairworth.io.layout;

import dev.pairworth.data.Role;
import dev.pairworth.text.Numbers;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the two columns that name the objects compared. */
final class SideFinder {
    private final Header header;
    private final Roles roles;
    private final List<Twins> twins;

    SideFinder(Header header, Roles roles, List<Twins> twins) {
        this.header = header;
        this.roles = roles;
        this.twins = twins;
    }

    Optional<Twins> find() {
        if (roles.hasBoth(Role.WINNER, Role.LOSER)) {
            if (roles.has(Role.FIRST) || roles.has(Role.SECOND) || roles.has(Role.OUTCOME)) {
                throw header.error(
                        "--winner and --loser take the place of --first, --second and --outcome. Give one set or the other.");
            }
            Twins given = given(Role.WINNER, Role.LOSER);
            return Optional.of(
                    given.marker().namesWinner()
                            ? given
                            : new Twins(given.first(), given.second(), Marker.ALL.get(0), ""));
        }
        if (roles.hasBoth(Role.FIRST, Role.SECOND)) {
            return Optional.of(given(Role.FIRST, Role.SECOND));
        }
        List<Twins> candidates = twins.stream()
                .filter(pair -> roles.areFree(pair) && doubt(pair) < Integer.MAX_VALUE)
                .sorted(Comparator.comparingInt(this::doubt))
                .toList();
        if (candidates.size() > 1 && doubt(candidates.get(0)) == doubt(candidates.get(1))) {
            throw header.error("the sides could be " + names(candidates.get(0)) + ", or " + names(candidates.get(1))
                            + ". Say which with --first and --second.")
                    .advising(Role.FIRST.set(""), Role.SECOND.set(""));
        }
        candidates.stream().findFirst().ifPresent(sides -> {
            roles.set(Role.FIRST, sides.first());
            roles.set(Role.SECOND, sides.second());
        });
        return candidates.stream().findFirst();
    }

    /** Columns named by flags keep what their headers mean, in either order. */
    private Twins given(Role first, Role second) {
        return Stream.concat(twins.stream(), twins.stream().map(Twins::reversed))
                .filter(pair -> pair.first() == roles.get(first) && pair.second() == roles.get(second))
                .findFirst()
                .orElse(new Twins(roles.get(first), roles.get(second), Marker.PLAIN, ""));
    }

    /** Lower is better: the plain form, then names before numbers, known stems before others, and sides before winners. */
    private int doubt(Twins pair) {
        String stem = pair.stemKey();
        boolean known = Vocabulary.NAME_STEM.matcher(stem).matches();
        boolean tally = Vocabulary.SCORE_STEM.matcher(stem).matches()
                || Vocabulary.WINS_STEM.matcher(stem).matches();
        List<String> values = header.values(pair.first());
        boolean numeric = values.stream().noneMatch(value -> Double.isNaN(Numbers.parse(value)));
        boolean winsAndLosses = pair.marker().first().equals("w") && stem.isEmpty() && numeric;
        if (tally || winsAndLosses || (values.isEmpty() && !known)) {
            return Integer.MAX_VALUE;
        }
        if (pair.marker().equals(Marker.PLAIN) && stem.isEmpty()) {
            return 0;
        }
        boolean named = stem.endsWith("name");
        return 1
                + (known || named ? 0 : 32)
                + (values.isEmpty() || (numeric && !named) ? 16 : 0)
                + (stem.endsWith("id") ? 8 : 0)
                + (pair.marker().namesWinner() ? 4 : 0)
                + (named ? 0 : 2)
                + (pair.marker().namesHost() ? 0 : 1);
    }

    private String names(Twins pair) {
        return header.quoted(pair.first()) + " and " + header.quoted(pair.second());
    }
}
