package dev.limen.model;

/**
 * How far a run got, in shares of a load step: the solver converged at one share, and not at the
 * next.
 *
 * @param step counted from 1
 */
public record RunProgress(int step, double reached, double failed) {}
