package dev.pairworth.latent;

import dev.pairworth.math.Buckets;
import dev.pairworth.math.UnionFind;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A division of the normals into blocks, for a precision whose own factor would fill in. A block has the normals that
 * the prior ties together, such as a player's worths through time, and those that are nested in them, such as each
 * judge's taste for that player. A row falls into one part for each block that it touches. The parts, taken as rows of
 * their own, give a block-diagonal matrix that is cheap to factor.
 *
 * @param byNormal the entries of each normal, of which the prior's come last
 * @param partStart where the parts of each row of the data begin, and at last where they end
 * @param part each part's entry if it has only one, or else the complement (~) of its row in the inner loadings
 * @param inner has a row for each normal alone, then the parts of several entries, and last the prior's rows
 * @param source the entry behind each of the inner ones after the first rows
 */
record Blocks(Loadings loadings, Buckets byNormal, int[] partStart, int[] part, SymbolicFactor inner, int[] source) {
    /** A normal in more than this share of the rows would draw too many others into its block. */
    private static final double WIDEST_PARENT = 0.05;

    /** Nests the normals if the blocks' factor stays within so many multiplications. */
    static Optional<Blocks> of(Loadings loadings, double mostWork) {
        Buckets byNormal = Buckets.of(loadings.entries(), loadings.normals(), e -> loadings.column()[e]);
        return split(loadings, byNormal, blocks(loadings, true), mostWork)
                .or(() -> split(loadings, byNormal, blocks(loadings, false), mostWork));
    }

    /** The block of each normal, by the number of one of its members. */
    private static int[] blocks(Loadings loadings, boolean nesting) {
        int normals = loadings.normals();
        UnionFind blocks = new UnionFind(normals);
        int[] start = loadings.start();
        for (int r = loadings.rows() - normals; r < loadings.rows(); r++) {
            for (int e = start[r] + 1; e < start[r + 1]; e++) {
                blocks.join(loadings.column()[e], loadings.column()[start[r]]);
            }
        }
        joinSeries(loadings, blocks);
        if (nesting) {
            int[] parents = parents(
                    loadings, IntStream.range(0, normals).map(blocks::find).toArray());
            IntStream.range(0, normals).forEach(j -> blocks.join(j, parents[j]));
        }
        return IntStream.range(0, normals).map(blocks::find).toArray();
    }

    /** Joins a series to the blocks that have just the same rows, as a player's level and form do. */
    private static void joinSeries(Loadings loadings, UnionFind blocks) {
        int normals = loadings.normals();
        int[] block = IntStream.range(0, normals).map(blocks::find).toArray();
        long[] hashes = new long[normals];
        for (int r = 0; r < loadings.rows() - normals; r++) {
            for (int e = loadings.start()[r]; e < loadings.start()[r + 1]; e++) {
                long mixed = (hashes[block[loadings.column()[e]]] + r + 1) * 0x9E3779B97F4A7C15L;
                hashes[block[loadings.column()[e]]] = mixed ^ (mixed >>> 32);
            }
        }
        Map<Long, Integer> series = new HashMap<>();
        IntStream.range(0, normals)
                .filter(j -> block[j] != j && hashes[block[j]] != 0)
                .forEach(j -> series.putIfAbsent(hashes[block[j]], j));
        for (int j = 0; j < normals && !series.isEmpty(); j++) {
            blocks.join(j, series.getOrDefault(hashes[j], j));
        }
    }

    /**
     * For a normal that the prior leaves alone, the narrowest other one that has all its rows and more. Any other
     * normal is its own parent.
     */
    private static int[] parents(Loadings loadings, int[] block) {
        int[] start = loadings.start();
        int[] column = loadings.column();
        int rows = loadings.rows() - block.length;
        int[] row = loadings.rowOfEntries();
        Buckets entries = Buckets.of(start[rows], block.length, e -> column[e]);
        int[] sizes = new int[block.length];
        IntStream.range(0, block.length).forEach(j -> sizes[block[j]]++);
        int[] parents = IntStream.range(0, block.length).toArray();
        for (int j = 0; j < block.length; j++) {
            int[] own = entries.get(j);
            if (own.length == 0 || sizes[block[j]] > 1) {
                continue;
            }
            double narrowest = WIDEST_PARENT * rows;
            for (int f = start[row[own[0]]]; f < start[row[own[0]] + 1]; f++) {
                int other = column[f];
                int count = entries.start()[other + 1] - entries.start()[other];
                if (count > own.length
                        && count < narrowest
                        && Arrays.stream(own).allMatch(e -> has(loadings, row[e], other))) {
                    parents[j] = other;
                    narrowest = count;
                }
            }
        }
        return parents;
    }

    private static boolean has(Loadings loadings, int row, int normal) {
        return Arrays.stream(loadings.column(), loadings.start()[row], loadings.start()[row + 1])
                .anyMatch(column -> column == normal);
    }

    private static Optional<Blocks> split(Loadings loadings, Buckets byNormal, int[] block, double mostWork) {
        int[] start = loadings.start();
        int[] column = loadings.column();
        int rows = loadings.rows() - block.length;
        int[] partStart = new int[rows + 1];
        int[] part = new int[start[rows]];
        int[] takenIn = new int[block.length];
        Arrays.fill(takenIn, -1);
        int[] members = new int[block.length];
        IntStream.Builder ends = IntStream.builder();
        IntStream.Builder source = IntStream.builder();
        int innerRow = block.length;
        int innerEnd = block.length;
        for (int r = 0, parts = 0; r < loadings.rows(); r++) {
            for (int e = start[r]; e < start[r + 1]; e++) {
                int own = block[column[e]];
                int count = 0;
                for (int f = e; takenIn[own] != r && f < start[r + 1]; f++) {
                    if (block[column[f]] == own) {
                        members[count++] = f;
                    }
                }
                takenIn[own] = r;
                if (count > 0 && r < rows) {
                    part[parts++] = count == 1 ? e : ~innerRow;
                }
                if (count > (r < rows ? 1 : 0)) {
                    Arrays.stream(members, 0, count).forEach(source);
                    innerRow++;
                    innerEnd += count;
                    ends.add(innerEnd);
                }
            }
            partStart[Math.min(r + 1, rows)] = parts;
        }
        int[] sources = source.build().toArray();
        Loadings inner = new Loadings(
                block.length,
                IntStream.concat(IntStream.rangeClosed(0, block.length), ends.build())
                        .toArray(),
                IntStream.concat(
                                IntStream.range(0, block.length),
                                Arrays.stream(sources).map(e -> column[e]))
                        .toArray());
        return SymbolicFactor.of(inner, mostWork)
                .map(symbolic -> new Blocks(loadings, byNormal, partStart, part, symbolic, sources));
    }
}
