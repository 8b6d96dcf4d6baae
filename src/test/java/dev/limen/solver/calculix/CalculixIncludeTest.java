package dev.limen.solver.calculix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.limen.deck.Deck;
import dev.limen.deck.DeckFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalculixIncludeTest {
  private DeckFolder folder;

  @BeforeEach
  void makeFolder(@TempDir Path root) {
    folder = new DeckFolder(root, DeckFolder.CALCULIX);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          *INCLUDE,INPUT=a.msh                  | a.msh          | a.msh
          * include , Input = "a.msh"           | a.msh          | a.msh
          *INCLUDE,INPUT=sub\\a.msh             | sub/a.msh      | sub/a.msh
          *INCLUDE,INPUT=./a.msh                | a.msh          | a.msh
          *INCLUDE,INPUT=Sub/A.MSH              | sub/a.msh      | Sub/A.MSH
          *INCLUDE,INPUT="my mesh.msh"          | my mesh.msh    | _limen/1-my_mesh.msh
          *INCLUDE,INPUT=my mesh.msh            | mymesh.msh     | _limen/1-mymesh.msh
          *INCLUDE,INPUT=../a.msh               | ../a.msh       | _limen/1-a.msh
          *INCLUDE,INPUT=ROOT/far/a.msh         | ../far/a.msh   | _limen/1-a.msh
          *INCLUDE,INPUT=job.dat                | job.dat        | _limen/1-job.dat
          *INCLUDE,INPUT=job.inp                | job.inp        | _limen/1-job.inp
          *SUBMODEL,INPUT=all.frd,TYPE=NODE     | all.frd        | all.frd
          *TEMPERATURE,FILE=heat.frd            | heat.frd       | heat.frd
          <#if true>*INCLUDE,INPUT=a.msh</#if>  | a.msh          | a.msh
          """)
  void laysOutAndHashesWhatACardNames(String card, String file, String name) throws IOException {
    String text = card.replace("ROOT", folder.root().toString()) + "\r\n";
    folder.write(file, "1, 0, 0, 0\n");
    Deck deck = folder.load(text);
    Path run = folder.layOut(deck, Map.of());

    assertThat(run.resolve(name)).hasContent("1, 0, 0, 0\n");
    assertThat(Files.readString(run.resolve("job.inp"))).contains(name).endsWith("\r\n");
    folder.write(file, "1, 0, 0, 1\n");
    assertThat(folder.load(text).render(Map.of()).hash())
        .isNotEqualTo(deck.render(Map.of()).hash());
  }

  @Test
  void countsNestedNamesFromTheMainDeck() throws IOException {
    folder.write("sub/a.inp", "*INCLUDE,INPUT=b.inp\n** *INCLUDE,INPUT=old.inp\n");
    folder.write("sub/b.inp", "wrong");
    folder.write("b.inp", "right");
    folder.write("main.dat", "an old result");

    assertThat(folder.laidBeside(folder.load("*INCLUDE,INPUT=sub/a.inp")))
        .containsExactlyInAnyOrder("sub/a.inp", "b.inp");
  }

  @Test
  void rendersIncludedTemplates() throws IOException {
    folder.write("a.inp", "${E}");
    folder.write("b.inp", "the original");
    folder.write("b.inp.ftl", "${2*E}");
    folder.write("c.inp", "** made by ${USER}");
    Deck deck = folder.load("*INCLUDE,INPUT=a.inp\n*INCLUDE,INPUT=b.inp\n*INCLUDE,INPUT=c.inp");
    Path run = folder.layOut(deck, Map.of("E", 2.0));

    assertThat(run.resolve("a.inp")).hasContent("2.0");
    assertThat(run.resolve("b.inp")).hasContent("4.0");
    assertThat(run.resolve("c.inp")).hasContent("** made by ${USER}");
  }

  @Test
  void refusesMissingFilesAndCycles() {
    folder.write("a.inp", "*INCLUDE,INPUT=b.inp");
    folder.write("b.inp", "\n*INCLUDE,INPUT=a.inp");

    assertThatThrownBy(
            () -> folder.load("*INCLUDE,INPUT=a.inp\n*INCLUDE,INPUT=no.inp\n*INCLUDE,INPUT=${n}"))
        .hasMessageContainingAll(
            "b.inp:2: 'a.inp' includes itself",
            "main:2: the included file 'no.inp' does not exist",
            "main:3: a placeholder in a file's name");
  }
}
