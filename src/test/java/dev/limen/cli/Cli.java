package dev.limen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.limen.model.StopSignal;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** What a call of the command line printed and returned. */
public record Cli(int exitCode, String out, String err) {

  /** Calls the command line in this JVM; arguments may be paths. */
  public static Cli run(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Console console = new Console(new PrintWriter(out), new PrintWriter(err), false);
    int exitCode =
        new LimenCommand(console, new StopSignal())
            .execute(texts(arguments).toArray(String[]::new));
    return new Cli(exitCode, out.toString(), err.toString());
  }

  /**
   * Runs a study to convergence with one worker, in a new results folder inside the given one, and
   * gives its results.
   */
  public static JsonNode runAfresh(Path study, Path folder, int seed) throws IOException {
    return run(
            "run",
            study,
            "--out",
            Files.createTempDirectory(folder, "out"),
            "--workers",
            1,
            "--seed",
            seed,
            "--json")
        .exitedWith(0)
        .json();
  }

  /** The converged FORM analysis of a study in {@code examples}. */
  public static JsonNode formOfExample(String name, Path out) {
    return run(
            "run",
            Path.of("examples", name, "study.yaml"),
            "--method",
            "form",
            "--out",
            out,
            "--json")
        .exitedWith(0)
        .analysis(0);
  }

  /** The command that calls it in a JVM of its own; JVM options go in at index 1. */
  public static List<String> command(Object... arguments) {
    String classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> Path.of(entry).toAbsolutePath().toString())
            .collect(Collectors.joining(File.pathSeparator));
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-cp", classPath));
    command.add(Main.class.getName());
    command.addAll(texts(arguments));
    return command;
  }

  private static List<String> texts(Object... arguments) {
    return Arrays.stream(arguments).map(Object::toString).toList();
  }

  /** This call, having checked its exit code. */
  public Cli exitedWith(int expected) {
    assertThat(exitCode).as("exit code; it printed%n%s%s", err, out).isEqualTo(expected);
    return this;
  }

  public JsonNode json() {
    try {
      return new ObjectMapper().readTree(out);
    } catch (JsonProcessingException notJson) {
      throw new AssertionError("not JSON: " + out + err, notJson);
    }
  }

  /** An entry of {@code analyses} in what {@code --json} printed. */
  public JsonNode analysis(int index) {
    return json().required("analyses").required(index);
  }
}
