package dev.limen.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.limen.Ccx;
import dev.limen.Requires;
import dev.limen.diagnostic.Code;
import dev.limen.diagnostic.Diagnostic;
import dev.limen.execution.ModelDefinition;
import dev.limen.execution.ModelDefinition.NamedOutput;
import dev.limen.model.Evaluation;
import dev.limen.model.EvaluationStatus;
import dev.limen.model.OutputValue;
import dev.limen.study.model.ModelKeys;
import dev.limen.study.yaml.Diagnostics;
import dev.limen.study.yaml.YamlFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A study's folder with one run's folder in it, for reading results as a study would. */
public final class ResultFixture {
  private final Path folder;
  private final String adapter;
  private int exitCode;

  /** The adapter's keys are those of a model section, less the deck and the outputs. */
  public ResultFixture(Path folder, String adapter) {
    this.folder = folder;
    this.adapter = adapter;
    write("deck.txt", "** nothing\n");
    result(ResultReader.STANDARD_OUTPUT, "");
  }

  public static ResultFixture command(Path folder) {
    return new ResultFixture(folder, "adapter: command, command: [solver]");
  }

  /** A CalculiX run that finished. */
  public static ResultFixture calculix(Path folder) {
    return new ResultFixture(folder, "adapter: calculix")
        .result(ResultReader.STANDARD_OUTPUT, " Job finished\n");
  }

  /** As {@link #calculix(Path)}, to be solved by one version of ccx. */
  public static ResultFixture calculix(Path folder, Ccx ccx) {
    return new ResultFixture(folder, "adapter: calculix, command: ['" + ccx.program() + "']")
        .result(ResultReader.STANDARD_OUTPUT, " Job finished\n");
  }

  /** Loads a model section, throwing its errors. */
  public static ModelDefinition load(Path folder, String section) {
    Diagnostics problems = new Diagnostics();
    Optional<ModelDefinition> model =
        ModelKeys.read(
            YamlFile.parse(folder.resolve("study.yaml"), "model: " + section, problems)
                .entries()
                .get(0),
            List.of(),
            List.of(),
            Set.of());
    problems.throwIfAny();
    return model.orElseThrow();
  }

  public ResultFixture deck(String text) {
    return write("deck.txt", text);
  }

  public ResultFixture write(String name, String text) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.writeString(folder.resolve(name), text);
      return this;
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  public ResultFixture result(String name, String text) {
    return write("run/" + name, text);
  }

  public Path run(String name) {
    return folder.resolve("run").resolve(name);
  }

  public ResultFixture exitCode(int code) {
    exitCode = code;
    return this;
  }

  /** Runs the real solver on the deck, which is then taken from the run's folder. */
  public ResultFixture solve() throws IOException, InterruptedException {
    ModelDefinition model = model("{pattern: unused}");
    Requires.program(model.command().arguments().get(0));
    model.deck().render(Map.of()).layOut(run(""));
    ProcessBuilder solver =
        new ProcessBuilder(model.command().arguments())
            .directory(run("").toFile())
            .redirectOutput(run(ResultReader.STANDARD_OUTPUT).toFile())
            .redirectError(run(ResultReader.STANDARD_ERROR).toFile());
    solver.environment().putAll(model.command().environment());
    Process process = solver.start();
    process.getOutputStream().close();
    exitCode = process.waitFor();
    Files.delete(run(model.deck().mainFile()));
    return this;
  }

  public ModelDefinition model(String output) {
    return load(folder, "{" + adapter + ", deck: deck.txt, outputs: {it: " + output + "}}");
  }

  public Evaluation read(String output) {
    ModelDefinition model = model(output);
    try {
      return model
          .reader()
          .read(run(""), exitCode, model.outputs().stream().map(NamedOutput::output).toList());
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  public OutputValue printed(String output) {
    return expect(EvaluationStatus.ANSWERED, output).outputs().values().iterator().next();
  }

  public double value(String output) {
    return printed(output).value();
  }

  public List<String> warnings(String output) {
    return expect(EvaluationStatus.ANSWERED, output).warnings();
  }

  public List<Code> codes(String output) {
    return expect(EvaluationStatus.ANSWERED, output).diagnostics().stream()
        .map(Diagnostic::code)
        .toList();
  }

  public String unmatched(String output) {
    return assertThrows(UnmatchedOutputException.class, () -> read(output)).complaint();
  }

  public String broken(String output) {
    return expect(EvaluationStatus.BROKEN, output).complaint();
  }

  public String noAnswer(String output) {
    return expect(EvaluationStatus.NO_ANSWER, output).complaint();
  }

  private Evaluation expect(EvaluationStatus status, String output) {
    Evaluation read = read(output);
    assertThat(read.status()).as(read.complaint()).isEqualTo(status);
    return read;
  }
}
