package dev.limen.study.model;

import dev.limen.execution.ModelDefinition;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * A quicker and less exact version of a model.
 *
 * @param constants those that it gives other values
 * @param cost a run's share of a fine one's time; empty if it is to be measured
 */
public record CoarseModel(
    ModelDefinition fine,
    ModelDefinition model,
    Map<String, Double> constants,
    OptionalDouble cost) {}
