package dev.pairworth.design;

/**
 * A joint likelihood of the answers and of which pairs went unanswered. Its scorer's chances and draws are of answers
 * that are given, but a simulation asks every pair again.
 */
public interface Skipping extends Joint {}
