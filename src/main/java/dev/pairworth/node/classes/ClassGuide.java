package dev.pairworth.node.classes;

import dev.pairworth.density.Guide;
import dev.pairworth.design.Design;
import dev.pairworth.design.LogPosterior;
import dev.pairworth.design.PositiveBlock;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Starts a chain at the best division of the judges that it can find, and has it make a {@link ModeJump}. */
final class ClassGuide implements Guide {
    private final Design design;
    private final LogPosterior posterior;
    private final ClassEffect classes;

    /** This chain's own search for modes, which the others read while they pool. */
    private @Nullable ModeJump search;

    private @Nullable ModeJump jump;
    private boolean reachesModes;

    ClassGuide(Design design, LogPosterior posterior, ClassEffect classes) {
        this.design = design;
        this.posterior = posterior;
        this.classes = classes;
    }

    /** Starts at the best mode. With unknown sds the modes say little of the mass, so none are sought. */
    @Override
    public boolean findStart(double[] position, Variates random) {
        if (design.blocks(PositiveBlock.class).size() > 1) {
            return false;
        }
        search = ModeJump.search(posterior, classes, random);
        Vectors.copy(search.best(), position);
        jump = search.hasModes() ? search : null;
        return true;
    }

    @Override
    public void pool(List<Guide> all) {
        if (search != null) {
            ModeJump modes =
                    search.pooled(all.stream().map(other -> Objects.requireNonNull(((ClassGuide) other).search)));
            jump = modes.hasModes() ? modes : null;
            reachesModes = modes.seemsComplete();
        }
    }

    @Override
    public boolean jump(double[] position, double logDensity, boolean explored, Variates random) {
        return jump != null && jump.apply(position, logDensity);
    }

    @Override
    public boolean fixesCoordinates() {
        return jump != null;
    }

    @Override
    public boolean mayMissModes() {
        return !reachesModes && classes.classes() > 1;
    }

    @Override
    public Optional<String> needsFreshStart() {
        return Optional.of("latent classes");
    }
}
