package dev.limen.surrogate.suite;

/**
 * One analysis under one record of a suite.
 *
 * @param level the logarithm of the intensity
 * @param scores the continuous inputs, as standard normal values
 * @param cases 1 for each value of a discrete input that it has, but for the likeliest
 */
public record SuitePoint(double level, int record, double[] scores, double[] cases) {}
