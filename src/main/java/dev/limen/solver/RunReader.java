package dev.limen.solver;

import dev.limen.diagnostic.Diagnostic;
import dev.limen.model.Evaluation;
import dev.limen.model.EvaluationStatus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Judges a run by its adapter's message patterns, and only then reads its result files. Safe across
 * threads.
 *
 * @param confirmsItself whether the deck prints the adapter's {@code recovered} line when it is due
 */
public record RunReader(
    MessagePatterns patterns,
    List<PrepareStep> steps,
    List<ResultReader> readers,
    Optional<ProgressReader> progress,
    boolean confirmsItself) {
  /** Starts the rules of each run that this release judges. Raise it when a reader is corrected. */
  public static final String REVISION = "21:";

  /**
   * Reads a run whose process ended by itself.
   *
   * @param folder holds what the solver wrote; the deck may be gone
   * @return with the outputs by {@link Output#key}, finite or not. A run without an answer has them
   *     too, if one is a capacity
   * @throws UnmatchedOutputException if an output does not choose one number
   */
  public Evaluation read(Path folder, int exitCode, Collection<? extends Output> outputs)
      throws IOException {
    return read(folder, exitCode, outputs, output -> FieldSink.NONE);
  }

  /** The same, and gives each output's values to its sink. */
  public Evaluation read(
      Path folder,
      int exitCode,
      Collection<? extends Output> outputs,
      Function<Output, FieldSink> sinks)
      throws IOException {
    try {
      PrepareLogs prepared = new PrepareLogs(steps, folder, exitCode, patterns);
      if (prepared.failure().isPresent()) {
        return Evaluation.broken(prepared.failure().get());
      }
      RunClassifier classifier = new RunClassifier(folder, exitCode, patterns);
      Optional<Evaluation> failure = classifier.failure();
      if (failure.isPresent()
          && (failure.get().status() == EvaluationStatus.BROKEN
              || outputs.stream().noneMatch(Output::isCapacity))) {
        return failure.get();
      }
      try (var collector = new OutputCollector(folder, outputs, sinks, failure.isPresent())) {
        Stream.concat(prepared.complaints().stream(), classifier.complaints().stream())
            .forEach(complaint -> collector.warn(complaint.code(), complaint.text()));
        var capacities = new Capacities(readers, progress);
        if (failure.isEmpty()) {
          capacities.read(collector);
          return ResultReader.readAll(readers, collector);
        }
        String complaint =
            capacities.readStopped(collector).stream()
                .distinct()
                .reduce(failure.get().complaint(), (text, lack) -> text + "; and " + lack);
        Evaluation read = collector.answer();
        return Evaluation.unanswered(EvaluationStatus.NO_ANSWER, complaint)
            .with(read.outputs(), read.diagnostics());
      }
    } catch (ResultException unreadable) {
      return Evaluation.broken(String.valueOf(unreadable.getMessage()));
    } catch (StackOverflowError deep) {
      // Java's regular expressions recurse once for each repetition of a group.
      return Evaluation.broken(
          "a pattern repeats a group too often for a very long line. Repeat a class instead, as"
              + " [ab]* for (?:a|b)*");
    }
  }

  /** A reading, new or stored, as the study sees it: less the complaints that it accepts. */
  public Evaluation review(Evaluation read) {
    Map<String, Diagnostic> byKind = new LinkedHashMap<>();
    for (Diagnostic found : read.diagnostics()) {
      Complaint complaint = Complaint.of(found).orElse(null);
      if (complaint == null) {
        byKind.put(found.toString(), found);
      } else if (!patterns.complaints().accepts(complaint)) {
        if (complaint.consequence() == Complaint.Consequence.DROPPED) {
          return Evaluation.broken(complaint.describe());
        }
        byKind.putIfAbsent(
            found.code() + Evaluation.kindOf(found.text()),
            new Diagnostic(found.code(), found.subject(), complaint.describe()));
      }
    }
    return read.with(read.outputs(), List.copyOf(byKind.values()));
  }

  /** Whether a run without an answer ended as usual all the same, and wrote every output. */
  public boolean mayHaveRecovered(Path folder, int exitCode, Collection<? extends Output> outputs)
      throws IOException {
    if (confirmsItself || !new RunClassifier(folder, exitCode, patterns).endedAsUsual()) {
      return false;
    }
    try (OutputCollector collector =
        new OutputCollector(folder, outputs, output -> FieldSink.NONE)) {
      return ResultReader.readAll(readers, collector).outputs().values().stream()
          .allMatch(output -> Double.isFinite(output.value()));
    } catch (ResultException | UnmatchedOutputException incomplete) {
      return false;
    }
  }

  /** Something beside its value that a reader may know of an output. */
  public interface Inquiry<T> {
    Optional<T> ask(ResultReader reader, Output output, OutputCollector run) throws IOException;
  }

  /** The first answer of a reader; for a peak, about its curve. Empty if the files do not tell. */
  public <T> Optional<T> ask(Inquiry<T> inquiry, Path folder, int exitCode, Output output)
      throws IOException {
    Output read = output instanceof PeakOutput peak ? peak.curve() : output;
    boolean stopped = new RunClassifier(folder, exitCode, patterns).failure().isPresent();
    try (var run = new OutputCollector(folder, List.of(), any -> FieldSink.NONE, stopped)) {
      Optional<T> answer = Optional.empty();
      for (ResultReader reader : readers) {
        answer = answer.isPresent() ? answer : inquiry.ask(reader, read, run);
      }
      return answer;
    } catch (ResultException | UnmatchedOutputException unreadable) {
      return Optional.empty();
    }
  }

  /** Whether an earlier release may have read a wrong value for this output. */
  public boolean wasMisread(Output output) {
    Output read = output instanceof PeakOutput peak ? peak.curve() : output;
    return readers.stream().anyMatch(reader -> reader.wasMisread(read));
  }

  /**
   * The line by which a script withdraws the non-convergence before it; empty if the solver has
   * none.
   */
  public String recoveredMark() {
    return confirmsItself ? "" : patterns.recovered();
  }

  /**
   * Text that is equal, in every release, for readers that judge a run by the same message
   * patterns.
   */
  public String rules() {
    return String.join(
        "\n",
        patterns.success().toString(),
        patterns.noAnswer().toString(),
        patterns.broken().toString(),
        patterns.recovered(),
        patterns.logs().toString(),
        patterns.complaints().rules());
  }
}
