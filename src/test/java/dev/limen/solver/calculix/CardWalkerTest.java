package dev.limen.solver.calculix;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.limen.cli.Cli;
import dev.limen.init.Drafts;
import dev.limen.solver.ResultFixture;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Loading, reading results and init must find the same included file as CalculiX does. */
class CardWalkerTest {
  /** It stretches by PL/EA = 0.5 if the right file is included. */
  private static final String BAR =
      """
      *NODE,NSET=ALL
      1,0,0,0
      2,1000,0,0
      *ELEMENT,TYPE=T3D2,ELSET=BAR
      1,1,2
      %s
      *SOLID SECTION,ELSET=BAR,MATERIAL=STEEL
      100.
      *BOUNDARY
      1,1,3
      2,2,3
      *STEP
      *STATIC
      *CLOAD
      2,1,10000.
      *NODE FILE,OUTPUT=2D
      U
      *END STEP
      """;

  private static final String RIGHT =
      "*NSET,NSET=TIP\n2\n*MATERIAL,NAME=STEEL\n*ELASTIC\n200000.,0.3\n";
  private static final String WRONG = RIGHT.replace("\n2\n", "\n1\n").replace("200000", "100000");
  private static final String TIP = "{quantity: displacement, set: TIP, component: x, from: frd}";

  @TempDir Path folder;

  /** The wrong file is among the deck's too. The last column says whether ccx alone finds one. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          *INCLUDE,INPUT=steel.inp        | steel.inp       | sub/steel.inp   | true
          *INCLUDE,INPUT=sub/nested.inp   | steel.inp       | sub/steel.inp   | true
          *INCLUDE,INPUT=a/steel.inp      | a/steel.inp     | b/a/steel.inp   | true
          *INCLUDE,INPUT=sub/../steel.inp | steel.inp       | sub/steel.inp   | true
          *INCLUDE,INPUT=../steel.inp     | ../steel.inp    | steel.inp       | true
          * in clude , In put = "steel.inp" | steel.inp     | sub/steel.inp   | true
          *INCLUDE,INPUT="my steel.inp"   | mysteel.inp     | steel.inp       | true
          *INCLUDE,INPUT=Steel.inp        | Steel.inp       | sub/steel.inp   | true
          *INCLUDE,FILE=steel.inp         | steel.inp       | sub/steel.inp   | true
          *INCLUDE INPUT=steel.inp        | steel.inp       | sub/steel.inp   | true
          *INCLUDE,INPUT="my steel.inp"   | my steel.inp    | steel.inp       | false
          *INCLUDE,INPUT=SUB\\STEEL.INP   | sub/steel.inp   | steel.inp       | false
          """)
  void allFindTheSameFile(String card, String right, String wrong, boolean foundByCalculix)
      throws Exception {
    Path model = folder.resolve("model");
    ResultFixture fixture =
        new ResultFixture(model, "adapter: calculix, files: [" + wrong + "]")
            .deck(BAR.formatted(card))
            .write("sub/nested.inp", "*INCLUDE,INPUT=steel.inp\n")
            .write(right, RIGHT)
            .write(wrong, WRONG);

    assertThat(Drafts.of(model.resolve("plain.inp"), BAR.formatted(card)).means())
        .containsEntry("E", 200000.0);
    assertThat(fixture.solve().value(TIP)).isCloseTo(0.5, withinPercentage(0.1));
    assertThat(printed(new ProcessBuilder("ccx", "-i", "plain"), model).contains("Job finished"))
        .isEqualTo(foundByCalculix);
  }

  @Test
  void doesNotTakeSetsFromBothBranchesOfAChoice() {
    String choice = "<#if true>*INCLUDE,INPUT=a.inp<#else>*INCLUDE,INPUT=b.inp</#if>";
    ResultFixture fixture =
        ResultFixture.calculix(folder)
            .deck(BAR.formatted(choice))
            .write("a.inp", RIGHT)
            .write("b.inp", WRONG)
            .result("job.frd", " 9999\n");

    assertThat(fixture.unmatched(TIP)).contains("does not list the members of TIP");
  }

  @Test
  void streamsAMeshThatIsLargerThanTheHeap() throws IOException {
    try (Writer mesh = Files.newBufferedWriter(folder.resolve("mesh.inp"))) {
      mesh.write("*NODE\n");
      for (int node = 3; node < 700_000; node++) {
        mesh.write(node + ", 1.234567890123E+00, 1.234567890123E+00, 1.234567890123E+00\n");
      }
      mesh.write(RIGHT);
    }
    Files.writeString(folder.resolve("bar.inp"), BAR.formatted("*INCLUDE,INPUT=mesh.inp"));
    ProcessBuilder init = new ProcessBuilder(Cli.command("init", "bar.inp"));
    init.environment().putAll(Map.of("PATH", folder.toString(), "JAVA_TOOL_OPTIONS", "-Xmx32m"));

    assertThat(Files.size(folder.resolve("mesh.inp"))).isGreaterThan(40 << 20);
    assertThat(printed(init, folder)).contains("-Xmx32m", "Variables: E, nu, area, load");
  }

  private static String printed(ProcessBuilder program, Path folder) throws IOException {
    Process process = program.directory(folder.toFile()).redirectErrorStream(true).start();
    return new String(process.getInputStream().readAllBytes(), UTF_8);
  }
}
