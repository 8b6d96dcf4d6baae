package dev.limen.study.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.limen.Requires;
import dev.limen.solver.Output;
import dev.limen.solver.OutputValue;
import dev.limen.solver.RunOutcome;
import dev.limen.solver.RunReader;
import dev.limen.solver.deck.DeckStyle;
import dev.limen.solver.deck.Decks;
import dev.limen.solver.process.SolverCommand;
import dev.limen.study.model.SolverModel;
import dev.limen.study.model.SolverModel.NamedOutput;
import dev.limen.study.model.SolverModel.OnFailure;
import dev.limen.study.runs.StudyStopped.Reason;
import dev.limen.study.yaml.Problems;
import dev.limen.study.yaml.YamlFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.assertj.core.api.AbstractThrowableAssert;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/**
 * A model whose solver is a shell script, for faults that a real one cannot be made to show. The
 * script finds its whole-numbered input in {@code $x} and the test's folder in {@code $home};
 * {@code answer} writes the outputs "twice" and "square", and exit code 3 means no convergence.
 */
final class ScriptedModel {
  final Path home;
  final List<String> log = new CopyOnWriteArrayList<>();
  StopSignal stop = new StopSignal();
  String fingerprint = "first";
  String runKeys = "workers: 2";
  List<String> outputs = List.of("twice");
  List<String> command;
  Map<String, String> environment = Map.of();
  Duration timeout;
  int noAnswerCode = 3;
  OnFailure onFailure = OnFailure.BOUND;
  Path out;

  ScriptedModel(Path home) {
    Requires.program("sh");
    this.home = home;
    this.out = home.resolve("out");
    this.command = List.of(home.resolve("solver").toString());
    write("deck.txt", "x=${x}\nc=${c}\n");
    write("mesh.txt", "mesh\n");
    solver("answer");
  }

  void solver(String script) {
    write(
        "solver",
        """
        #!/bin/sh
        . ./deck.txt
        x=${x%%.*}
        home='%s'
        answer() { echo "twice $((2 * x))" > out.txt; echo "square $((x * x))" >> out.txt; }
        once() { mkdir "$home/once-$x" 2>/dev/null; }
        echo "$x" >> "$home/starts.log"
        echo "Scripted version 4.2"
        %s
        """
            .formatted(home.toString().replace("'", "'\\''"), script));
    home.resolve("solver").toFile().setExecutable(true);
  }

  Path write(String name, String text) {
    try {
      Files.createDirectories(home.resolve(name).getParent());
      return Files.writeString(home.resolve(name), text);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** The input of every process started so far, as the processes themselves noted it. */
  List<String> starts() {
    return lines("starts.log");
  }

  List<String> lines(String name) {
    try {
      return Files.exists(home.resolve(name)) ? Files.readAllLines(home.resolve(name)) : List.of();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  SolverRuns open() {
    Path studyFile = home.resolve("study.yaml");
    Problems problems = new Problems();
    RunSettings settings =
        RunKeys.read(
            YamlFile.parse(studyFile, "run: {" + runKeys + "}", problems).get("run").orElseThrow());
    problems.throwIfAny();
    var style = new DeckStyle(null, DeckStyle.Placeholders.DOLLAR, 20, DeckStyle.Includes.NONE);
    var model =
        new SolverModel(
            "scripted",
            Decks.load(home.resolve("deck.txt"), home, List.of("mesh.txt"), style),
            new SolverCommand(command, List.of(), environment, timeout, "Install it with care."),
            new Reader(noAnswerCode),
            outputs.stream().map(name -> new NamedOutput(name, () -> name, 7)).toList(),
            onFailure,
            "version (\\S+)");
    var plan =
        new SolverRuns.Plan(
            model, settings, studyFile, out, fingerprint, Set.of("x"), withConstant(1));
    return SolverRuns.open(plan, stop, log::add);
  }

  /** One call of the study that asks for one batch. */
  List<Run> run(int... inputs) {
    try (SolverRuns runs = open()) {
      return runs.run(points(inputs));
    }
  }

  static UnaryOperator<Map<String, Double>> withConstant(double c) {
    return point -> Map.of("x", point.get("x"), "c", c);
  }

  static List<Map<String, Double>> points(int... inputs) {
    return Arrays.stream(inputs).mapToObj(x -> Map.of("x", (double) x)).toList();
  }

  static AbstractThrowableAssert<?, ?> assertStops(ThrowingCallable call, Reason reason) {
    return assertThatThrownBy(call)
        .isInstanceOfSatisfying(
            StudyStopped.class, stop -> assertThat(stop.reason()).isEqualTo(reason));
  }

  static int[] upTo(int last) {
    return IntStream.rangeClosed(1, last).toArray();
  }

  static List<Double> values(List<Run> runs, String output) {
    return runs.stream()
        .map(run -> ((RunOutcome.Answered) run.outcome()).values().get(output).value())
        .toList();
  }

  private record Reader(int noAnswerCode) implements RunReader {
    @Override
    public String rules() {
      return "exit " + noAnswerCode;
    }

    @Override
    public RunOutcome read(Path folder, int exitCode, Collection<? extends Output> outputs)
        throws IOException {
      if (exitCode != 0 || !Files.exists(folder.resolve("out.txt"))) {
        String said = Files.readString(folder.resolve(STANDARD_ERROR)).strip();
        return exitCode == noAnswerCode
            ? new RunOutcome.NoAnswer(said)
            : new RunOutcome.Broken(said);
      }
      Map<String, Double> written = new HashMap<>();
      for (String line : Files.readAllLines(folder.resolve("out.txt"))) {
        int space = line.indexOf(' ');
        written.put(line.substring(0, space), Double.valueOf(line.substring(space + 1)));
      }
      Map<String, OutputValue> values = new HashMap<>();
      for (Output output : outputs) {
        if (!written.containsKey(output.key())) {
          return new RunOutcome.Unmatched(output.key(), "out.txt has no such line.");
        }
        values.put(output.key(), new OutputValue(written.get(output.key()), 1));
      }
      return new RunOutcome.Answered(values, List.of());
    }
  }
}
