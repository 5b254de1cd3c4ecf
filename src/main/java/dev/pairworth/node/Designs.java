package dev.pairworth.node;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Message;
import dev.pairworth.data.Partition;
import dev.pairworth.design.Design;
import dev.pairworth.design.bind.Binder;
import dev.pairworth.model.Model;
import dev.pairworth.node.categories.CategoryBinder;
import java.util.Optional;

/** Binds a model to comparisons. */
public final class Designs {

    private Designs() {}

    public static Design of(Model model, Comparisons data) {
        return Binder.design(model, data, NodeKinds::settle);
    }

    /** Why a column cannot hold categories, if it cannot. */
    public static Optional<Message> obstacleToCategories(Partition column) {
        return CategoryBinder.obstacle(column);
    }
}
