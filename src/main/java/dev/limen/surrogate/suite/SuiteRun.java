package dev.limen.surrogate.suite;

/**
 * What one run tells of one response.
 *
 * @param value NaN if it tells none
 * @param isBound whether the response is further from zero than this value
 * @param isLost whether the run lost its answer
 */
public record SuiteRun(SuitePoint point, double value, boolean isBound, boolean isLost) {}
