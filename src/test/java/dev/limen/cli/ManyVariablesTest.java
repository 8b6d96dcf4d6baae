package dev.limen.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** SORM asks for the whole Hessian of a formula in one batch. */
class ManyVariablesTest {
  @TempDir Path folder;

  private Path study() throws IOException {
    List<String> names = IntStream.range(0, 121).mapToObj(i -> "x" + i).toList();
    String variables =
        names.stream()
            .map(name -> name + ": {distribution: normal, mean: 0, std: 1}")
            .collect(joining(", "));
    return Files.writeString(
        folder.resolve("study.yaml"),
        "variables: {%s}\nlimit_state: 33 + %s\nanalyses: [sorm]\n"
            .formatted(variables, String.join(" + ", names)));
  }

  @Test
  void aLargeBatchFitsInASmallHeap() throws IOException, InterruptedException {
    List<String> command = Cli.command("run", study());
    command.add(1, "-Xmx80m");

    Process limen = new ProcessBuilder(command).redirectErrorStream(true).start();
    String printed = new String(limen.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

    assertThat(limen.waitFor()).as(printed).isZero();
    assertThat(printed).contains("beta  3.000");
  }

  @Test
  void theBudgetRefusesABatchWhole() throws IOException {
    Cli run = Cli.run("run", study(), "--max-runs", 1000, "--json").exitedWith(3);

    assertThat(run.analysis(0).get("status").asText()).isEqualTo("budget_exhausted");
    assertThat(run.analysis(0).get("evaluations").asLong()).isLessThan(500);
  }
}
