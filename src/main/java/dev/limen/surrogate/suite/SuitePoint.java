package dev.limen.surrogate.suite;

/**
 * One analysis under one record of a suite.
 *
 * @param level the logarithm of the intensity
 * @param scores the other inputs, as standard normal values
 */
public record SuitePoint(double level, int record, double[] scores) {}
