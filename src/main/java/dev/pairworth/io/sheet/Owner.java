package dev.pairworth.io.sheet;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;

/** Closes what was opened on its behalf, the latest first. */
abstract class Owner implements Closeable {
    private final Deque<Closeable> resources = new ArrayDeque<>();

    <T extends Closeable> T own(T resource) {
        resources.push(resource);
        return resource;
    }

    @Override
    public void close() throws IOException {
        while (!resources.isEmpty()) {
            resources.pop().close();
        }
    }
}
