package dev.limen.reliability;

/**
 * One output of a run, against what a surrogate that had not seen the run predicted.
 *
 * @param run the short key of the run
 * @param lower with {@code upper}, the 95% interval of the prediction
 */
public record RunForecast(
    String run, String output, double predicted, double lower, double upper, double actual) {}
