package dev.limen.study.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.limen.deck.SourceFile;
import dev.limen.execution.ModelDefinition;
import dev.limen.io.BadInputException;
import dev.limen.solver.ResultFixture;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelKeysTest {
  @TempDir Path folder;
  private ResultFixture bench;

  @BeforeEach
  void writeDeck() {
    bench =
        ResultFixture.calculix(folder).write("beam.inp", "** ${E} [=F]\n*ELASTIC\n${E}, [=F]\n");
  }

  private ModelDefinition load(String keys) {
    return ResultFixture.load(folder, "{" + keys + ", outputs: {it: {file: out.txt}}}");
  }

  private List<String> arguments(String keys) {
    return load(keys).command().arguments();
  }

  @Test
  void calculixRunsOneThreadUnderAFixedJobName() {
    ModelDefinition model =
        load("adapter: CalculiX, deck: beam.inp, timeout: 10m, on_failure: fail");

    assertThat(model.command().arguments()).containsExactly("ccx", "-i", "job");
    assertThat(model.command().otherNames()).contains("ccx_2.*");
    assertThat(model.command().environment())
        .containsEntry("CCX_NPROC_EQUATION_SOLVER", "1")
        .containsEntry("LC_ALL", "C");
    assertThat(model.command().timeout()).isEqualTo(Duration.ofMinutes(10));
    assertThat(model.onFailure()).isEqualTo(ModelDefinition.OnFailure.FAIL);
    assertThat(model.deck().mainFile()).isEqualTo("job.inp");
  }

  @Test
  void placeholdersOverrideTheAdapters() {
    assertThat(load("adapter: calculix, deck: beam.inp").deck().names()).containsOnlyKeys("E");
    assertThat(load("adapter: calculix, deck: beam.inp, placeholders: square").deck().names())
        .containsOnlyKeys("F");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      [ccx_2.21]                    | ccx_2.21 -i job
      ccx_2.21                      | ccx_2.21 -i job
      [ccx, -i, job]                | ccx -i job
      [ccx, -i, beam]               | ccx -i job
      [wrap, beam.inp]              | wrap job.inp
      [wrap, "--in={deck}", "{job}"] | wrap --in=job.inp job
      """)
  void anOverridingCommandFindsTheJob(String command, String expected) {
    assertThat(arguments("adapter: calculix, deck: beam.inp, command: " + command))
        .containsExactly(expected.split(" "));
  }

  @Test
  void aRelativeProgramIsFoundFromTheStudyAndHasNoOtherNames() {
    ModelDefinition model = load("adapter: calculix, deck: beam.inp, command: ['bin\\ccx']");

    assertThat(model.command().arguments())
        .containsExactly(folder.resolve("bin/ccx").toString(), "-i", "job");
    assertThat(model.command().otherNames()).isEmpty();
  }

  @Test
  void aScriptInTheCommandIsPartOfTheDeckButAnOldResultIsNot() {
    bench.write("solve.py", "").write("out.txt", "1").write("model/in.txt.ftl", "${E}");

    ModelDefinition model =
        load(
            "adapter: command, deck: model/in.txt.ftl, command: [python3, solve.py, model/in.txt, out.txt]");

    assertThat(model.command().arguments())
        .containsExactly("python3", "solve.py", "in.txt", "out.txt");
    assertThat(model.deck().sources())
        .map(SourceFile::name)
        .contains("solve.py")
        .doesNotContain("out.txt");
  }

  @Test
  void aProgramThatIsATemplateRunsFromTheRunsFolder() {
    bench.write("run.sh.ftl", "echo ${E}");

    assertThat(
            arguments("adapter: command, deck: beam.inp, files: run.sh.ftl, command: [./run.sh]"))
        .containsExactly("./run.sh");
  }

  @Test
  void anOldResultAmongTheFilesIsRefused() {
    bench.write("out.txt", "1");

    assertThatThrownBy(
            () -> load("adapter: command, command: [x], deck: beam.inp, files: ['*.txt']"))
        .hasMessageContaining("out.txt would be put in each run's folder");
  }

  @Test
  void everyErrorIsListedAtItsLine() {
    String section =
        """

          adapter: calculix
          deck: beam.inp
          files:
            - mesh/*.msh
          timout: 1m
          on_failure: ignore
          outputs:
            tip: {quantity: displacment, node: 1}
        """;

    assertThatThrownBy(() -> ResultFixture.load(folder, section))
        .hasMessageContainingAll(
            "study.yaml:5: model.files[1]: no file matches 'mesh/*.msh'",
            "study.yaml:6: model: unknown key 'timout'. Did you mean 'timeout'?",
            "study.yaml:7: model.on_failure: 'ignore' is unknown",
            "study.yaml:9: model.outputs.tip.quantity: 'displacment' is unknown. Did you mean 'displacement'?");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      adapter: calculx, deck: beam.inp                               | Did you mean 'calculix'?
      adapter: calculix, deck: bean.inp                              | study.yaml:1: model.deck: there is no file
      adapter: command, deck: beam.inp                               | 'command' is missing
      adapter: command, deck: beam.inp, command: python3 solve.py    | as a list
      adapter: command, deck: beam.inp, command: []                  | as a list
      adapter: opensees, deck: deck.txt, command: [o, -suppressOutput] | hides the messages
      """)
  void aBadSectionNamesItsCause(String keys, String cause) {
    assertThatThrownBy(() -> load(keys))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {quantity: displacement, node: 1}                          | Add one of x, y, z, magnitude
      {quantity: displacement, component: mises}                 | Known: x, y, z, magnitude
      {quantity: temperature, component: x}                      | has no components
      {quantity: stress, component: xx, node: 4}                 | add 'from: frd'
      {quantity: displacement, component: x, element: 4}         | Choose a 'node'
      {quantity: temperature, surface: top}                      | only a stress or a strain
      {quantity: stress, component: xx, surface: points, from: frd} | has no integration points
      {quantity: stress, component: xx, surface: top, point: 1}  | not both
      {quantity: stress, component: mises, axes: local}          | no other form in local axes
      {quantity: total_force, component: x, from: frd}           | has no total_force
      {quantity: frequency, set: A}                              | belongs to no set
      {quantity: frequency, time: 1}                             | has no time
      {quantity: temperature, time: end}                         | expected last, all
      {quantity: temperature, node: 0}                           | Give 1 or more
      {quantity: temperature, column: 1}                         | unknown key 'column'
      {quantiy: temperature}                                     | Did you mean 'quantity'?
      {file: a.out, column: 0}                                   | Give 1 or more
      {file: a.out, column: [1, 2]}                              | add reduce
      {file: a.out, row: 0}                                      | counted from 1
      {file: ../a.out}                                           | not inside the run's folder
      {file: /a.out}                                             | not inside the run's folder
      {pattern: "a = ("}                                         | is not a regular expression
      {pattern: "(a) = (b)"}                                     | several groups
      {pattern: "a\\nb"}                                         | one line at a time
      """)
  void aBadOutputNamesItsCure(String output, String cure) {
    assertThatThrownBy(() -> bench.model(output)).hasMessageContaining(cure);
  }

  @Test
  void quantitiesNeedTheCalculixReader() {
    assertThatThrownBy(() -> ResultFixture.command(folder).model("{quantity: frequency}"))
        .hasMessageContaining("reads CalculiX results");
  }

  // Stored values are found by these texts, so they may never change.
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {quantity: Displacement, set: tip, component: 2, time: last, from: dat} | dat displacement component=y set=TIP
      {quantity: stress, component: von-mises, time: 1.50, reduce: MAX, from: frd} | frd stress component=mises time=1.5 reduce=max
      {quantity: strain, element: 3, point: 2, component: zx, time: all, occurrence: 2} | dat strain component=xz element=3 point=2 time=all occurrence=2
      {file: ./out//a.txt, column: [3, 2], row: first, reduce: sum} | table column=2,3 row=1 reduce=sum file=out/a.txt
      {pattern: a=(.*), file: a.txt, row: last} | pattern row=last file=a.txt //a=(.*)
      """)
  void keysAreCanonical(String output, String key) {
    assertThat(bench.model(output).outputs().get(0).output().key()).isEqualTo(key);
  }

  @Test
  void aUsersAdapterBringsItsOwnScript() {
    bench
        .write("tools/s.py", "")
        .write(
            "tools/mine.yaml",
            "command: [python3, s.py, '{deck}']\njob_file: IN\nsigns: {success: DONE}");

    ModelDefinition model = load("adapter: tools/mine.yaml, deck: beam.inp");

    assertThat(model.adapter()).isEqualTo("mine");
    assertThat(model.command().arguments()).containsExactly("python3", "tools/s.py", "IN");
    assertThat(model.reader().rules()).contains("DONE");
  }

  @Test
  void aUsersAdapterIsCheckedLineByLine() {
    bench.write(
        "mine.yaml",
        "command: [x]\nnumber_width: 3\nversion: v.*\nsigns:\n  broken: ['*ERROR']\n  sucess: a\n");

    assertThatThrownBy(() -> load("adapter: mine.yaml, deck: beam.inp"))
        .hasMessageContainingAll(
            "mine.yaml:2: number_width",
            "mine.yaml:3: version: put brackets",
            "mine.yaml:5: signs.broken[1]",
            "mine.yaml:6: signs: unknown key 'sucess'");
  }
}
