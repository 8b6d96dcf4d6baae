package dev.limen.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.Requires;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The truss's formula behind a solver that notes each start in a file, and then sleeps. */
public record SleepingTruss(Path folder) {
  public static final double PF = 1.518e-3;

  /** One run in ten, chosen by its deck, takes the longer time. */
  public static SleepingTruss write(
      Path folder, double seconds, double longerSeconds, String runKeys) throws IOException {
    Requires.program("awk");
    Files.createDirectories(folder);
    Files.writeString(
        folder.resolve("deck.txt"),
        "${E1} ${E2} ${A1} ${A2} ${P1} ${P2} ${P3} ${P4} ${P5} ${P6}\n");
    Files.createFile(folder.resolve("starts.log"));
    Path solver =
        Files.writeString(
            folder.resolve("solve.sh"),
            """
        #!/bin/sh
        echo "$SLURM_JOB_ID" >> "${0%%/*}/starts.log"
        awk '{a = $5 + $10; b = $6 + $9; c = $7 + $8
          printf "y = %%.7g\\n", (36*a + 100*b + 140*c)/($1*$3) + 2*sqrt(2)*(a + 3*b + 5*c)/($2*$4)}' deck.txt
        case $(cksum < deck.txt) in *0\\ *) sleep %s ;; *) sleep %s ;; esac
        """
                .formatted(longerSeconds, seconds));
    solver.toFile().setExecutable(true);
    String example = Files.readString(Path.of("examples/truss/study.yaml"));
    Cases.study(
        folder,
        example.substring(0, example.indexOf("constants:"))
            + """
        model: {adapter: command, deck: deck.txt, command: [./solve.sh], outputs: {y: {pattern: 'y = (\\S+)'}}}
        limit_state: 0.12 - y
        run: {%s}
        """
                .formatted(runKeys));
    return new SleepingTruss(folder);
  }

  public Path study() {
    return folder.resolve("study.yaml");
  }

  /** For each start, the Slurm task that made it. */
  List<String> starts() throws IOException {
    return Files.readAllLines(folder.resolve("starts.log"));
  }

  /** Runs the study to its end, and gives its results. */
  public JsonNode finish() {
    return Cli.run("run", study(), "--json").exitedWith(0).json();
  }
}
