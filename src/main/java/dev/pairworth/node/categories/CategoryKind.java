package dev.pairworth.node.categories;

import dev.pairworth.design.bind.Binder;
import dev.pairworth.design.bind.SettledNode;
import dev.pairworth.model.Categories;
import dev.pairworth.model.Prior;
import dev.pairworth.node.kind.Declaration;
import dev.pairworth.node.kind.NodeKind;

/** A worth for each object in each category of a column. */
public final class CategoryKind extends NodeKind<Categories> {
    public CategoryKind() {
        super(Categories.class, "by covariance factors sd thresholds");
    }

    @Override
    public Categories read(Declaration node) {
        Categories.Structure structure = node.choice("covariance", Categories.Structure.UNSTRUCTURED);
        int factors = structure == Categories.Structure.FACTOR
                ? node.require("factors", "2").whole()
                : node.whole("factors", 0);
        boolean thresholds = node.isTrue("thresholds");
        String column = node.require("by", "").text();
        Prior sd = node.prior("sd", Prior.halfNormal(1));
        return node.build(() -> new Categories(node.name(), column, structure, factors, sd, thresholds));
    }

    @Override
    public SettledNode settle(Categories node, Binder binder) {
        return CategoryBinder.settle(node, binder);
    }
}
