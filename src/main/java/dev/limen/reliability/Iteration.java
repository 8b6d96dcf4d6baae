package dev.limen.reliability;

/** Where a search stood, in standard space, with the limit state and reliability index there. */
public record Iteration(double[] point, double limitState, double beta) {}
