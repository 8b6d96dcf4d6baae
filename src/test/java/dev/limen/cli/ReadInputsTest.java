package dev.limen.cli;

import static dev.limen.cli.Cases.study;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.Requires;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadInputsTest {
  @TempDir Path folder;

  @Test
  void checkSaysWhatItReadAndLeftOut() throws IOException {
    Files.writeString(
        folder.resolve("tests.csv"),
        "100%s of ${pier} \u001b[2J\ncore;load [kN]\nA;\nB;950\nC;1.200\n# D;1\nE;1.050\nF;990\n"
            + "G;\n".repeat(6));
    Path study =
        study(
            folder,
            """
            variables: {R: {distribution: normal, data: tests.csv}}
            fields: {k: {distribution: normal, data: tests.csv, correlation_length: 9, over: [[0, 1]]}}
            limit_state: R + k
            """);

    assertThat(Cli.run("check", study).exitedWith(0).out().replaceAll(" +", " "))
        .contains(
            "R reads column 'load [kN]' of tests.csv: 4 values from 950 to 1200.",
            "k reads column 'load [kN]'",
            "left out: line 1 title 100%s of ${pier} [2J",
            "left out: line 3 empty cell A;",
            "left out: 2 more empty cell",
            "left out: line 6 comment # D;1");
    JsonNode read = Cli.run("check", study, "--json").json().requiredAt("/data/0");
    assertThat(read.get("count").asInt()).isEqualTo(4);
    assertThat(read.get("least").asDouble()).isEqualTo(950);
    assertThat(read.get("most").asDouble()).isEqualTo(1200);
    assertThat(read.get("left_out"))
        .map(line -> line.get("line").asInt())
        .containsExactly(1, 3, 6, 9, 10, 11, 12, 13, 14);
  }

  @Test
  void checkCountsBoundsApart() throws IOException {
    Files.writeString(
        folder.resolve("t.csv"), "N\n950\n1200\n>1370\n1050\n990\n>1400\n1130\n<800\n");
    Path study =
        study(folder, "variables: {N: {distribution: normal, data: t.csv}}\nlimit_state: N");

    assertThat(Cli.run("check", study).exitedWith(0).out())
        .contains(
            "5 values from 950 to 1200, and 2 run-outs above 1370 to 1400, and 1 value below 800.");
  }

  @Test
  void checkGivesEachFileWithItsProbability() throws IOException {
    Requires.program("sh");
    Files.writeString(folder.resolve("r2.acc"), "1.000000\n");
    Files.writeString(folder.resolve("r10.acc"), "2.000000\n");
    Files.writeString(folder.resolve("solve.sh"), "echo y = `cat ${record}`\n");
    Path study =
        study(
            folder,
            """
            variables: {record: {distribution: discrete, files: r*.acc, probabilities: [0.25, 0.75]}}
            model: {adapter: command, deck: solve.sh, command: [sh, solve.sh], outputs: {y: {pattern: 'y = (\\S+)$'}}}
            limit_state: 3 - y
            """);

    assertThat(Cli.run("check", study).exitedWith(0).out().replaceAll(" +", " "))
        .contains("record 1 r2.acc 0.25", "record 2 r10.acc 0.75");
    assertThat(Cli.run("check", study, "--json").json().at("/files/1"))
        .hasToString(
            "{\"variable\":\"record\",\"position\":2,\"file\":\"r10.acc\",\"probability\":0.75}");
  }
}
