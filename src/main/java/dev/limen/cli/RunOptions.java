package dev.limen.cli;

import dev.limen.execution.RunSettings;
import dev.limen.study.Study;
import java.time.Duration;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags that override a study's {@code run} section. */
final class RunOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--seed",
      paramLabel = "N",
      converter = Converters.CountConverter.class,
      description = "Seeds every random choice.")
  private @Nullable Long seed;

  @Option(names = "--workers", paramLabel = "N", description = "Solver runs side by side.")
  private @Nullable Integer workers;

  @Option(
      names = "--max-runs",
      paramLabel = "N",
      converter = Converters.CountConverter.class,
      description = "The most solver runs to spend.")
  private @Nullable Long maxRuns;

  @Option(
      names = "--max-time",
      paramLabel = "TIME",
      converter = Converters.TimeConverter.class,
      description = "Starts no run after this time, such as 10h.")
  private @Nullable Duration maxTime;

  Study apply(Study study) {
    RunSettings settings = study.run();
    settings = apply(settings, "--seed", seed, RunSettings::withSeed);
    settings = apply(settings, "--workers", workers, RunSettings::withWorkers);
    settings = apply(settings, "--max-runs", maxRuns, RunSettings::withMaxRuns);
    settings = apply(settings, "--max-time", maxTime, RunSettings::withMaxTime);
    return study.withRun(settings);
  }

  private <V> RunSettings apply(
      RunSettings settings,
      String flag,
      @Nullable V value,
      BiFunction<RunSettings, V, RunSettings> with) {
    try {
      return value == null ? settings : with.apply(settings, value);
    } catch (IllegalArgumentException refused) {
      throw new ParameterException(command.commandLine(), flag + ": " + refused.getMessage());
    }
  }
}
