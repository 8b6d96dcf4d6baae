package dev.limen.verification;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.limen.diagnostic.Diagnostic;
import dev.limen.execution.ModelDefinition;
import dev.limen.execution.ModelDefinition.NamedOutput;
import dev.limen.io.BadInputException;
import dev.limen.model.Evaluation;
import dev.limen.solver.Output;
import dev.limen.solver.ResultFixture;
import dev.limen.solver.UnmatchedOutputException;
import dev.limen.verification.Check.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Solves one model with one program, and reads its outputs as a study does. */
final class Trial {
  private final Path folder;
  private final String keys;
  private final ResultFixture run;

  private record Request(Check check, Source source) {}

  private Trial(Path folder, Solver solver) {
    this.folder = folder;
    keys = solver.keys() + ", deck: " + solver.deckName();
    run = new ResultFixture(folder, solver.keys());
  }

  static List<Reading> of(Specimen specimen, Solver solver, Path folder) {
    try {
      Trial trial = new Trial(folder, solver);
      String deck = specimen.deck.apply(solver);
      trial.run.deck(deck).write(solver.deckName(), deck).solve();
      return trial.readAll(specimen);
    } catch (IOException | InterruptedException failure) {
      throw new IllegalStateException(failure);
    }
  }

  private List<Reading> readAll(Specimen specimen) throws IOException {
    List<Request> answered = new ArrayList<>();
    List<Reading> readings = new ArrayList<>();
    for (Check check : specimen.checks) {
      for (Source source : check.sources) {
        if (check.refusal.isEmpty() && check.fault.isEmpty()) {
          answered.add(new Request(check, source));
        } else {
          readings.addAll(read(List.of(new Request(check, source))));
        }
      }
    }
    readings.addAll(answered.isEmpty() ? List.of() : read(answered));
    return readings;
  }

  /** Reads all in one pass. One refusal stops a pass, so the halves are then read apart. */
  private List<Reading> read(List<Request> requests) throws IOException {
    String outputs =
        IntStream.range(0, requests.size())
            .mapToObj(i -> "out" + i + ": " + requests.get(i).source.output())
            .collect(joining(", "));
    String refusal;
    try {
      ModelDefinition model =
          ResultFixture.load(folder, "{%s, outputs: {%s}}".formatted(keys, outputs));
      List<Output> wanted = model.outputs().stream().map(NamedOutput::output).toList();
      Evaluation read = model.reader().review(model.reader().read(run.run(""), 0, wanted));
      if (!read.outputs().isEmpty()) {
        return IntStream.range(0, requests.size())
            .mapToObj(i -> reading(requests.get(i), wanted.get(i).key(), read))
            .toList();
      }
      // A run that broke is no refusal of one output.
      throw new AssertionError(read.complaint());
    } catch (UnmatchedOutputException | BadInputException refused) {
      refusal = refused.getMessage();
    }
    if (requests.size() == 1) {
      Request only = requests.get(0);
      return List.of(new Reading(only.check, only.source, Double.NaN, Set.of(), refusal));
    }
    List<Reading> readings = new ArrayList<>(read(requests.subList(0, requests.size() / 2)));
    readings.addAll(read(requests.subList(requests.size() / 2, requests.size())));
    return readings;
  }

  private static Reading reading(Request request, String key, Evaluation read) {
    List<Diagnostic> warnings =
        read.diagnostics().stream()
            .filter(warning -> warning.subject().isEmpty() || warning.subject().equals(key))
            .toList();
    return new Reading(
        request.check,
        request.source,
        read.value(key),
        warnings.stream().map(Diagnostic::code).collect(toSet()),
        String.join(" ", Diagnostic.texts(warnings)));
  }
}
