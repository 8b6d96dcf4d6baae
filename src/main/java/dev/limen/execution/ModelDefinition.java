package dev.limen.execution;

import dev.limen.deck.Deck;
import dev.limen.deck.SourceFile;
import dev.limen.execution.process.SolverCommand;
import dev.limen.io.Sha256;
import dev.limen.solver.DeckFinisher;
import dev.limen.solver.Output;
import dev.limen.solver.RunReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The {@code model} section of a study, checked and ready to run.
 *
 * @param keyPath {@code model}, or {@code models.NAME}
 * @param adapter the adapter's name
 * @param versionPattern a regular expression whose first group finds the solver's version in what
 *     it prints; empty if there is none
 * @param keptFiles of a job: those that another model's deck is completed from
 */
public record ModelDefinition(
    String keyPath,
    String adapter,
    Deck deck,
    SolverCommand command,
    RunReader reader,
    List<NamedOutput> outputs,
    OnFailure onFailure,
    String versionPattern,
    @Nullable Jobs jobs,
    List<String> keptFiles) {

  /** The jobs that run before a model, by the file that the study names for each. */
  public record Jobs(Map<Path, ModelDefinition> byFile, DeckFinisher finisher) {}

  /** This model and its jobs. */
  public Stream<ModelDefinition> withJobs() {
    return Stream.concat(
        Stream.of(this), jobs == null ? Stream.empty() : jobs.byFile().values().stream());
  }

  /** Equal for decks of the same templates and files; a stored run's model starts with it. */
  public String deckIdentity() {
    return Sha256.of(deck.sources().stream().map(SourceFile::sha256).sorted().toList())
        .substring(0, 12);
  }

  /** Its name among several; empty for a study's only model. */
  public String name() {
    return keyPath.replaceFirst("^[^.]*\\.?", "");
  }

  /** What a diagnostic calls it: its name among several, or else its deck's file. */
  public String subject() {
    return name().isEmpty() ? String.valueOf(deck.sources().get(0).path().getFileName()) : name();
  }

  public ModelDefinition withOutputs(List<NamedOutput> others) {
    return new ModelDefinition(
        keyPath,
        adapter,
        deck,
        command,
        reader,
        others,
        onFailure,
        versionPattern,
        jobs,
        keptFiles);
  }

  public List<String> outputNames() {
    return outputs.stream().map(NamedOutput::name).toList();
  }

  Output output(String name) {
    return outputs.stream()
        .filter(named -> named.name().equals(name))
        .findFirst()
        .orElseThrow()
        .output();
  }

  /** An output with its name and line in the study file. */
  public record NamedOutput(String name, Output output, int line) {}

  /** What a run without an answer means. */
  public enum OnFailure {
    BOUND,
    FAIL,
    STOP
  }
}
