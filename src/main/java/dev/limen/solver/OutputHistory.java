package dev.limen.solver;

import java.util.List;

/**
 * An output in each row of its table.
 *
 * @param isByTime whether x is the time that the solver wrote; else it is the row
 * @param points each an x and a value
 */
public record OutputHistory(boolean isByTime, List<double[]> points) {}
