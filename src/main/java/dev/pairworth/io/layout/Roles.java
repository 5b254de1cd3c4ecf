package dev.pairworth.io.layout;

import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Reading;
import dev.pairworth.data.Remedy;
import dev.pairworth.data.Role;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.text.Numbers;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which column has which role. Flags are settled first, and no column gets two roles. */
public final class Roles {
    private final Header header;
    private final Map<Role, Integer> columns = new EnumMap<>(Role.class);

    private final Map<Integer, int[]> parts = new HashMap<>();

    private final Set<Integer> criteria = new HashSet<>();
    /** What stands between the parts of a side: the mark of a team where each is a member, and otherwise a space. */
    private final String joint;

    public Roles(Header header, ReadOptions options) {
        this.header = header;
        options.columns().forEach((role, name) -> {
            if (role == Role.EVENT || (role == Role.ALTERNATIVE && isWide(options) && !name.equals(ReadOptions.NONE))) {
                return; // the layout takes these columns up, and an event's may have another role too
            }
            boolean side = List.of(Role.FIRST, Role.SECOND, Role.WINNER, Role.LOSER, Role.ALTERNATIVE)
                            .contains(role)
                    || (role == Role.OUTCOME && isWide(options));
            int[] all = name.equals(ReadOptions.NONE) && !header.names().contains(name)
                    ? new int[] {-1}
                    : side ? header.allNamed(name, role.flag()) : new int[] {header.named(name, role.flag())};
            // Two sides may share a part, as where only their levels differ.
            int column = Arrays.stream(all).filter(this::isFree).findFirst().orElse(all[0]);
            if (all.length > 1) {
                parts.put(column, all);
            }
            if (column >= 0 && !isFree(column)) {
                throw header.error("two flags name the column " + header.quoted(column) + ". Give each its own.");
            }
            columns.put(role, column);
        });
        joint = options.teams()
                .filter(mark -> parts.values().stream()
                        .flatMapToInt(Arrays::stream)
                        .allMatch(c -> header.values(c).stream().noneMatch(text -> text.contains(mark))))
                .orElse(" ");
    }

    /** Whether --alternative names a column for each alternative of a row. */
    public static boolean isWide(ReadOptions options) {
        return options.layout()
                .filter(
                        List.of(ReadOptions.Layout.CHOICES, ReadOptions.Layout.ORDERS, ReadOptions.Layout.RANKS)
                                ::contains)
                .isPresent();
    }

    /** All of a role's columns, of which a flag may name several. */
    public List<Integer> all(Role role) {
        return has(role)
                ? Arrays.stream(parts.getOrDefault(get(role), new int[] {get(role)}))
                        .boxed()
                        .toList()
                : List.of();
    }

    /** The flag that gives a role the columns that it has. */
    public Optional<Remedy> pin(Role role) {
        return has(role) ? Optional.of(role.set(header.spelled(all(role)))) : Optional.empty();
    }

    /** A side's name in a row. */
    public String side(Line line, int column) {
        int[] all = parts.isEmpty() ? null : parts.get(column);
        return all == null
                ? line.text(column)
                : Arrays.stream(all)
                        .mapToObj(line::text)
                        .filter(text -> joint.equals(" ") ? !text.isEmpty() : !Numbers.isMissing(text))
                        .collect(Collectors.joining(joint));
    }

    public String quotedSide(int column) {
        return Arrays.stream(parts.getOrDefault(column, new int[] {column}))
                .mapToObj(header::quoted)
                .collect(Collectors.joining(" with "));
    }

    /** Gives roles to two columns that their places tell apart, though they may have one name. */
    void setByPlace(Role first, Role second, TwinColumns twins) {
        columns.put(first, twins.first());
        columns.put(second, twins.second());
    }

    /** The role's column, or -1. */
    public int get(Role role) {
        return columns.getOrDefault(role, -1);
    }

    public boolean has(Role role) {
        return get(role) >= 0;
    }

    /** Whether neither a flag nor an earlier finding has settled the role. */
    public boolean isOpen(Role role) {
        return !columns.containsKey(role);
    }

    public boolean isFree(int column) {
        return !columns.containsValue(column) && !criteria.contains(column);
    }

    /** The first stands for all as the column of verdicts. */
    void setCriteria(List<Integer> all) {
        all.forEach(header::requireUnique);
        criteria.addAll(all);
        columns.put(Role.OUTCOME, all.get(0));
    }

    boolean areFree(TwinColumns twins) {
        return isFree(twins.first()) && isFree(twins.second());
    }

    public void set(Role role, int column) {
        if (column >= 0) {
            header.requireUnique(column);
        }
        columns.put(role, column);
    }

    /** Gives an open role to the first free column with one of these keys; returns whether the role has a column. */
    public boolean find(Role role, List<String> keys) {
        int column = isOpen(role) ? header.find(keys, this::isFree) : -1;
        if (column >= 0) {
            set(role, column);
        }
        return has(role);
    }

    /** Gives two open roles to the first free twins; returns whether they have columns. */
    boolean find(Role first, Role second, Stream<TwinColumns> candidates) {
        if (isOpen(first) && isOpen(second)) {
            candidates.filter(this::areFree).findFirst().ifPresent(twins -> {
                set(first, twins.first());
                set(second, twins.second());
            });
        }
        return hasBoth(first, second);
    }

    /** Whether two roles that go together have columns; one without the other is an error. */
    boolean hasBoth(Role first, Role second) {
        if (has(first) != has(second)) {
            throw header.error((has(first) ? first : second).flag() + " needs " + (has(first) ? second : first).flag()
                    + " beside it.");
        }
        return has(first);
    }

    public Reading.Shape shape(boolean wide) {
        return new Reading.Shape(has(Role.JUDGE) ? header.name(get(Role.JUDGE)) : "", wide);
    }

    public String quoted(Role role) {
        return header.quoted(get(role));
    }
}
