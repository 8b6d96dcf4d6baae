package dev.limen.execution;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * What a {@link CachedModel} is to run, and where.
 *
 * @param fingerprint a hash of the study without its budgets: equal for calls that replay
 * @param inputs the variables and constants on which the deck depends
 * @param placeholders from the numbers among the inputs to the numbers that the deck reads
 * @param keepsFields whether a method will ask for the fields of outputs
 */
public record RunPlan(
    ModelDefinition model,
    RunSettings settings,
    Path studyFile,
    Path outFolder,
    String fingerprint,
    List<String> inputs,
    UnaryOperator<Map<String, Double>> placeholders,
    boolean keepsFields) {}
