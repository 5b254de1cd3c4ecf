package dev.pairworth.model;

/** A node that refers to no other but through its sd. */
interface WithSd {
    Sd sd();
}
