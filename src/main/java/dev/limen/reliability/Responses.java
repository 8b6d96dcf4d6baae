package dev.limen.reliability;

/**
 * The limit state at a batch of points.
 *
 * @param values NaN where the model has no answer. An infinite value has a sign but no size: a
 *     collapse that counts as failure is negative infinity
 * @param resolutions the step in each value that one unit in the outputs' last printed digits
 *     makes; zero when nothing is known to be rounded
 */
public record Responses(double[] values, double[] resolutions) {}
