package dev.limen.execution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.limen.Requires;
import dev.limen.deck.Deck;
import dev.limen.deck.DeckFolder;
import dev.limen.deck.DeckStyle;
import dev.limen.deck.Language;
import dev.limen.deck.PlaceholderSyntax;
import dev.limen.execution.ModelDefinition.NamedOutput;
import dev.limen.execution.ModelDefinition.OnFailure;
import dev.limen.execution.process.SolverCommand;
import dev.limen.model.Evaluation;
import dev.limen.model.Inputs;
import dev.limen.model.OutputValue;
import dev.limen.model.Provenance;
import dev.limen.model.StopSignal;
import dev.limen.model.StudyStoppedException;
import dev.limen.model.StudyStoppedException.Reason;
import dev.limen.solver.ComplaintPatterns;
import dev.limen.solver.MessagePatterns;
import dev.limen.solver.Output;
import dev.limen.solver.OutputCollector;
import dev.limen.solver.RunReader;
import dev.limen.study.StudyFile;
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
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.assertj.core.api.AbstractThrowableAssert;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/**
 * A model whose solver is a shell script, for faults that a real one cannot be made to show. The
 * script finds its whole-numbered input in {@code $x} and the test's folder in {@code $home};
 * {@code answer} writes the outputs "twice" and "square", and "cutbacks" means no convergence.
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
  String noAnswerSign = "cutbacks";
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

  /** The values of the deck's inputs are given with each point. */
  CachedModel open() {
    Path studyFile = home.resolve("study.yaml");
    String study = "variables: {x: {distribution: normal, mean: 0, std: 1}}\nlimit_state: x\n";
    RunSettings settings = StudyFile.parse(studyFile, study + "run: {" + runKeys + "}", null).run();
    var style = new DeckStyle(null, PlaceholderSyntax.DOLLAR, 20, Language.UNKNOWN);
    var model =
        new ModelDefinition(
            "model",
            "scripted",
            Deck.load(
                home.resolve("deck.txt"),
                home,
                List.of("mesh.txt"),
                DeckFolder.NO_VARIATIONS,
                style),
            new SolverCommand(command, List.of(), environment, timeout, "Install it with care."),
            reader(),
            outputs.stream().map(name -> new NamedOutput(name, () -> name, 7)).toList(),
            onFailure,
            "version (\\S+)",
            null,
            List.of());
    var plan =
        new RunPlan(
            model, settings, studyFile, out, fingerprint, List.of("x", "c"), given -> given, false);
    return CachedModel.open(plan, new Budget(settings), stop, log::add);
  }

  /** One call of the study that asks for one batch. */
  List<Evaluation> run(int... inputs) {
    try (CachedModel runs = open()) {
      return runs.evaluate(points(inputs));
    }
  }

  static Inputs constant(double c) {
    return Inputs.of(Map.of("c", c));
  }

  static List<Inputs> points(int... inputs) {
    return points(constant(1), inputs);
  }

  static List<Inputs> points(Inputs constant, int... inputs) {
    return Arrays.stream(inputs).mapToObj(x -> constant.with(Map.of("x", (double) x))).toList();
  }

  static Provenance.Source source(Evaluation run) {
    return run.provenance().source();
  }

  static Path keptFolder(Evaluation run) {
    return run.provenance().folder().isEmpty() ? null : Path.of(run.provenance().folder());
  }

  static AbstractThrowableAssert<?, ?> assertStops(ThrowingCallable call, Reason reason) {
    return assertThatThrownBy(call)
        .isInstanceOfSatisfying(
            StudyStoppedException.class, stop -> assertThat(stop.reason()).isEqualTo(reason));
  }

  static int[] upTo(int last) {
    return IntStream.rangeClosed(1, last).toArray();
  }

  static List<Double> values(Collection<Evaluation> runs, String output) {
    return runs.stream().map(run -> run.value(output)).toList();
  }

  private RunReader reader() {
    var signs =
        new MessagePatterns(
            List.of(),
            List.of(Pattern.compile(noAnswerSign)),
            List.of(),
            "",
            List.of(),
            ComplaintPatterns.USUAL);
    return new RunReader(
        signs, List.of(), List.of(ScriptedModel::readOutputs), Optional.empty(), false);
  }

  private static void readOutputs(OutputCollector run) throws IOException {
    Map<String, Double> written = new HashMap<>();
    for (String line : Files.readAllLines(run.requireFile("out.txt"))) {
      int space = line.indexOf(' ');
      written.put(line.substring(0, space), Double.valueOf(line.substring(space + 1)));
    }
    for (Output output :
        run.wanted(Output.class, any -> "").stream().flatMap(List::stream).toList()) {
      if (!written.containsKey(output.key())) {
        throw output.unmatched("out.txt has no such line.");
      }
      run.put(output, new OutputValue(written.get(output.key()), 1));
    }
  }
}
