package dev.limen.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.limen.Requires;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * The cantilever example on the real ccx, behind a wrapper that notes each start in a file, so that
 * processes are counted from outside.
 */
public record CountedCantilever(Path folder) {
  public static final int WORKERS = 2;

  /** Analyses of a few dozen runs each. */
  public static final List<String> ANALYSES =
      List.of("{method: form}", "{method: reduced_monte_carlo, samples: 5000}", "{method: auto}");

  /** The prelude is shell that runs before ccx; {@code number} prints which start this is. */
  public static CountedCantilever write(Path folder, String analysis, String prelude)
      throws IOException {
    Path ccx = Requires.program("ccx");
    Path example = Path.of("examples", "cantilever");
    Files.createDirectories(folder);
    Files.copy(example.resolve("beam.inp"), folder.resolve("beam.inp"));
    Path wrapper = folder.resolve("counted-ccx");
    Files.writeString(
        wrapper,
        """
        #!/bin/sh
        home=${0%%/*}
        echo $$ >> "$home/starts.log"
        number() { grep -nx $$ "$home/starts.log" | tail -n 1 | cut -d: -f1; }
        %s
        exec %s "$@"
        """
            .formatted(prelude, ccx));
    wrapper.toFile().setExecutable(true);
    String study = Files.readString(example.resolve("study.yaml"));
    Files.writeString(
        folder.resolve("study.yaml"),
        study
                .substring(0, study.indexOf("analyses:"))
                .replace("  deck:", "  command: ['" + wrapper + "', -i, job]\n  deck:")
            + ("analyses: [" + analysis + "]\nrun: {workers: " + WORKERS + "}\n"));
    return new CountedCantilever(folder);
  }

  public Path study() {
    return folder.resolve("study.yaml");
  }

  public int starts() throws IOException {
    Path log = folder.resolve("starts.log");
    return Files.exists(log) ? Files.readAllLines(log).size() : 0;
  }

  public Process startInBackground() throws IOException {
    return new ProcessBuilder(Cli.command("run", study()))
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("background.log").toFile())
        .start();
  }

  /** Runs the study to its end in this JVM, and gives its analysis. */
  public JsonNode finish() {
    return Cli.run("run", study(), "--json").exitedWith(0).analysis(0);
  }

  /** The part of an analysis that must not depend on what happened on the way. */
  public static JsonNode numbers(JsonNode analysis) {
    ObjectNode copy = analysis.deepCopy();
    return copy.retain(
        "status", "beta", "pf", "interval", "design_point", "evaluations", "history");
  }
}
