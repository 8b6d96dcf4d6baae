package dev.limen.execution;

import static dev.limen.execution.ScriptedModel.constant;
import static dev.limen.execution.ScriptedModel.points;
import static dev.limen.execution.ScriptedModel.upTo;
import static dev.limen.execution.ScriptedModel.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.limen.io.BadInputException;
import dev.limen.io.Folders;
import dev.limen.model.Evaluation;
import dev.limen.model.Provenance.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReuseTest {
  @TempDir Path folder;
  private ScriptedModel model;

  @BeforeEach
  void writeModel() {
    model = new ScriptedModel(folder.resolve("a model? it's 100%"));
  }

  @Test
  void equalDecksInOneBatchRunOnce() {
    try (CachedModel runs = model.open()) {
      List<Evaluation> batch = runs.evaluate(points(1, 2, 1, 3));

      assertThat(values(batch, "twice")).containsExactly(2.0, 4.0, 2.0, 6.0);
      assertThat(batch)
          .extracting(ScriptedModel::source)
          .containsExactly(Source.SOLVER, Source.SOLVER, Source.STORE, Source.SOLVER);
      assertThat(runs.counts().started()).isEqualTo(model.starts().size()).isEqualTo(3);
    }
    assertThat(model.out.resolve("scratch")).doesNotExist();
  }

  @Test
  void aSecondCallStartsNothingAndStillKnowsTheVersion() {
    model.run(1, 2);

    try (CachedModel runs = model.open()) {
      assertThat(values(runs.evaluate(points(2, 1)), "twice")).containsExactly(4.0, 2.0);
      assertThat(runs.counts().started()).isZero();
      assertThat(runs.solverVersion()).isEqualTo("4.2");
    }
    assertThat(model.starts()).hasSize(2);
  }

  @Test
  void whateverTheSolverReadsOrIsMakesAMiss() {
    List<Runnable> edits =
        List.of(
            () -> {},
            () -> model.write("deck.txt", "x=${x}\n# edited\nc=${c}\n"),
            () -> model.write("mesh.txt", "finer mesh\n"),
            () -> model.solver("answer # another build"),
            () -> model.environment = Map.of("THREADS", "2"),
            () -> model.command = List.of(model.command.get(0), "--fast"));

    for (Runnable edit : edits) {
      edit.run();
      assertThat(model.run(1).get(0).provenance().source()).isEqualTo(Source.SOLVER);
    }
    assertThat(model.starts()).hasSameSizeAs(edits);
  }

  @Test
  void theSameSolverElsewhereIsAHit() throws IOException {
    model.run(1);
    model.command =
        List.of(Files.copy(model.home.resolve("solver"), folder.resolve("solver")).toString());

    assertThat(model.run(1).get(0).provenance().source()).isEqualTo(Source.STORE);
  }

  @Test
  void aSolverReplacedDuringTheStudyEndsIt() {
    try (CachedModel runs = model.open()) {
      runs.evaluate(points(1));
      model.solver("answer # another build");

      assertThatThrownBy(() -> runs.evaluate(points(2)))
          .hasMessageContaining("changed while the study");
    }
    assertThat(model.starts()).containsExactly("1");
  }

  @Test
  void anAddedOutputIsReadFromTheKeptFiles() {
    model.run(2, 3);
    model.outputs = List.of("twice", "square");

    assertThat(values(model.run(2, 3), "square")).containsExactly(4.0, 9.0);
    assertThat(model.starts()).hasSize(2);
  }

  @Test
  void withoutKeptFilesAnAddedOutputCostsOneRunAndLosesNoOther() {
    model.runKeys = "keep_results: 0";
    model.run(3);
    model.outputs = List.of("square");
    assertThat(values(model.run(3), "square")).containsExactly(9.0);

    model.outputs = List.of("twice");
    assertThat(values(model.run(3), "twice")).containsExactly(6.0);
    assertThat(model.starts()).hasSize(2);
  }

  @Test
  void theOldestResultFilesMakeRoom() throws IOException {
    model.runKeys = "workers: 1, keep_results: 2kB";
    model.run(upTo(12));
    long kept =
        Folders.fileSizes(model.out.resolve("store/results")).values().stream()
            .reduce(0L, Long::sum);
    model.outputs = List.of("square");

    assertThat(kept).isBetween(1000L, 2000L);
    assertThat(model.run(12).get(0).provenance().source()).isEqualTo(Source.STORE);
    assertThat(model.run(1).get(0).provenance().source()).isEqualTo(Source.SOLVER);
  }

  @Test
  void damagedResultFilesAreNotRead() throws IOException {
    String key = model.run(3).get(0).provenance().run();
    Path archive = model.out.resolve("store/results/" + key + ".zip");
    byte[] bytes = Files.readAllBytes(archive);
    bytes[0] = 0;
    Files.write(archive, bytes);
    model.outputs = List.of("square");

    assertThat(values(model.run(3), "square")).containsExactly(9.0);
    assertThat(model.starts()).hasSize(2);
  }

  @Test
  void aMistypedOutputIsAnErrorAtItsLineAndCostsTheRunOnlyOnce() {
    model.outputs = List.of("twice", "sqare");
    for (int call = 0; call < 2; call++) {
      assertThatThrownBy(() -> model.run(3))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("study.yaml:7: model.outputs.sqare: out.txt has no such line.");
    }
    model.outputs = List.of("twice", "square");

    assertThat(values(model.run(3), "square")).containsExactly(9.0);
    assertThat(model.starts()).containsExactly("3");
  }

  @Test
  void studiesShareAStoreAndPutScratchElsewhere() {
    model.solver("pwd -P >> \"$home/folders.log\"; answer");
    model.runKeys = "store: shared, scratch: fast";
    Path bystander = model.write("fast/notes.txt", "mine");
    model.run(1, 2);
    model.out = folder.resolve("another out");
    model.fingerprint = "another study";

    assertThat(model.run(1, 2)).extracting(ScriptedModel::source).containsOnly(Source.STORE);
    assertThat(model.lines("folders.log")).hasSize(2).allMatch(path -> path.contains("/fast/"));
    assertThat(model.home.resolve("fast").toFile().list()).containsExactly("notes.txt");
    assertThat(bystander).hasContent("mine");
  }

  @Test
  void aStudyStartsFromTheRunsBeforeItInEveryReplay() {
    model.solver("[ $x = 3 ] && sleep 0.2; answer");
    try (CachedModel runs = model.open()) {
      runs.evaluate(points(3, 1, 2));
      runs.evaluate(points(constant(9), 4));
      assertThat(runs.known(constant(1)).keySet()).containsExactlyElementsOf(points(3, 1, 2));
    }
    model.fingerprint = "second";
    model.outputs = List.of("square");

    for (int replay = 0; replay < 2; replay++) {
      try (CachedModel runs = model.open()) {
        assertThat(values(runs.known(constant(1)).values(), "square"))
            .containsExactly(9.0, 1.0, 4.0);
        runs.evaluate(points(5, 1));
        assertThat(values(runs.known(constant(1)).values(), "square"))
            .containsExactly(9.0, 1.0, 4.0, 25.0);
        assertThat(runs.known(constant(9)).keySet())
            .containsExactlyElementsOf(points(constant(9), 4));
      }
    }
  }

  @Test
  void runsOfAnEditedModelAreNoTrainingData() {
    model.run(1, 2);
    model.write("mesh.txt", "finer mesh\n");
    model.fingerprint = "second";

    try (CachedModel runs = model.open()) {
      assertThat(runs.known(constant(1))).isEmpty();
    }
  }
}
