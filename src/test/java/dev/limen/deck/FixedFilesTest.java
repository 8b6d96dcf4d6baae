package dev.limen.deck;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FixedFilesTest {
  private static final String MESH = "1, 0.0, 0.0, 0.0\n".repeat(100_000);
  private static final Map<String, Double> VALUES = Map.of("E", 2.0);

  private DeckFolder folder;

  @BeforeEach
  void makeFolder(@TempDir Path root) {
    folder = new DeckFolder(root, DeckFolder.CALCULIX);
  }

  @Test
  void hashesTheSameInEveryFolderAndRelease() {
    folder.write("a.msh", "1\n");

    assertThat(folder.load("*INCLUDE,INPUT=a.msh\n${E}\n").render(VALUES).hash())
        .isEqualTo("35bcd3ad2b5b476c082618c69fe4d224dbb1fbef525ea5bf6d87c7a7f9550f1d");
  }

  @Test
  void hashesAListedIncludeWithAnotherParameterAsReleased() {
    folder.write("a.msh", "1\n");

    assertThat(folder.load("*INCLUDE,FILE=a.msh\n${E}\n", "a.msh").render(VALUES).hash())
        .isEqualTo("6bc26e067bb324687d39a8d141ad7a149b071e205464cb2b820dcd6602194a6c");
  }

  @Test
  void keepsOtherBytesAsTheyAre() throws IOException {
    String remark = "** Tr\u00e4ger \u0080\u0081 20\u00b0C\r\n";
    Path deck = folder.write("main", (remark + "${E}\r\n").getBytes(ISO_8859_1));

    assertThat(folder.layOut(folder.load(deck), VALUES).resolve("job.inp"))
        .hasBinaryContent((remark + "2.0\r\n").getBytes(ISO_8859_1));
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,1", "UTF-16LE,1", "UTF-16BE,1", "UTF-16LE,0", "UTF-16BE,0"})
  void readsMarkedAndWideFilesLikeCleanOnes(Charset charset, int marks) {
    String main = "*INCLUDE,INPUT=a.msh\n** Träger\n${E}\n";
    folder.write("a.msh", "*NODE\n");
    String clean = folder.load(main).render(VALUES).hash();
    folder.write("a.msh", ("\uFEFF".repeat(marks) + "*NODE\n").getBytes(charset));
    Path deck = folder.write("main", ("\uFEFF".repeat(marks) + main).getBytes(charset));

    assertThat(folder.load(deck).render(VALUES).hash()).isEqualTo(clean);
  }

  @Test
  void refusesLinesThatEndInACarriageReturnAlone() {
    assertThatThrownBy(() -> folder.load("*NODE\r1,0,0,0\r")).hasMessageContaining("LF or CRLF");
  }

  @Test
  void leavesBinaryFilesThatStartLikeUtf16() throws IOException {
    byte[] binary = {(byte) 0xFF, (byte) 0xFE, 65, 0, 0, 0, 1, 0};
    folder.write("a.bin", binary);

    assertThat(folder.layOut(folder.load("${E}", "a.bin"), VALUES).resolve("a.bin"))
        .hasBinaryContent(binary);
  }

  @Test
  void linksLargeFilesAndCopiesSmallOnes() throws IOException {
    Path large = folder.write("large.msh", MESH);
    Path small = folder.write("small.msh", "1\n");
    Deck deck = folder.load("*INCLUDE,INPUT=large.msh\n*INCLUDE,INPUT=small.msh\n");
    Path run = folder.layOut(deck, VALUES);

    assertThat(Files.isSameFile(run.resolve("large.msh"), large)).isTrue();
    assertThat(Files.isSameFile(run.resolve("small.msh"), small)).isFalse();
    deck.render(VALUES).copyTo(run);
    assertThat(Files.isSameFile(run.resolve("large.msh"), large)).isFalse();
    assertThat(run.resolve("large.msh")).hasSize(MESH.length());
    assertThat(large).hasSize(MESH.length());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\uFEFF"})
  void keepsAnInlineMeshOutOfEachRunsText(String mark) throws IOException {
    Deck deck = folder.load(mark + "** ${E}\n*NODE\n" + MESH + "${E}, 0.3\n");
    Path first = folder.layOut(deck, VALUES);
    Path second = folder.layOut(deck, Map.of("E", 3.0));
    String mesh = "_limen/mesh-1-1";

    assertThat(first.resolve("job.inp"))
        .hasContent("** 2.0\n*INCLUDE,INPUT=" + mesh + "\n2.0, 0.3");
    assertThat(Files.readString(first.resolve(mesh))).isEqualTo("*NODE\n" + MESH);
    assertThat(Files.isSameFile(first.resolve(mesh), second.resolve(mesh))).isTrue();
  }

  @Test
  void neverLinksToALargeFileThatOnlyAWildcardNames() throws IOException {
    Path old = folder.write("solver.log", MESH);
    Deck deck = folder.load("${E}", "*.log");
    Files.writeString(folder.layOut(deck, VALUES).resolve("solver.log"), "a new log");

    assertThat(old).hasSize(MESH.length());
    assertThatThrownBy(() -> folder.layOut(deck, VALUES)).hasMessageContaining("a run wrote to");
  }

  @Test
  void countsTheLinesOfAnInlineMesh() {
    assertThat(folder.load(MESH + "${E}\n").names().get("E").line()).isEqualTo(100_001);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 1_700_000})
  void noticesAnEditInMidStudyButNotATouch(int size) throws IOException {
    Path mesh = folder.write("a.msh", MESH.substring(0, size));
    Deck deck = folder.load("*INCLUDE,INPUT=a.msh\n");
    Files.setLastModifiedTime(mesh, FileTime.fromMillis(0));

    assertThat(folder.laidBeside(deck)).containsExactly("a.msh");
    folder.write("a.msh", "2" + MESH.substring(1, size));
    assertThatThrownBy(() -> folder.layOut(deck, VALUES))
        .hasMessageContaining("a.msh: the file has changed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mesh/*.msh      | mesh/a.msh
          mesh\\*.msh     | mesh/a.msh
          **/*.{msh,x}    | mesh/a.msh,mesh/fine/b.msh
          mesh            | mesh/a.msh,mesh/fine/b.msh
          *               | c.txt
          c.txt.ftl       | c.txt
          job.dat         | job.dat
          ../shared/*     | d.txt
          """)
  void laysOutListedFiles(String pattern, String names) throws IOException {
    List.of("mesh/a.msh", "mesh/fine/b.msh", "job.dat", "s.limen/runs/e.msh", "../shared/d.txt")
        .forEach(name -> folder.write(name, "${untouched}"));
    folder.write("c.txt.ftl", "${E}");

    assertThat(folder.laidBeside(folder.load("${E}", pattern)))
        .containsExactlyInAnyOrder(names.split(",", -1));
  }

  @Test
  void keepsAScriptExecutable() throws IOException {
    folder.write("a.sh", "echo").toFile().setExecutable(true);
    folder.write("b.sh.ftl", "echo ${E}").toFile().setExecutable(true);
    Path run =
        new DeckFolder(folder.root(), DeckFolder.PLAIN).layOut(folder.load("1", "*.sh"), VALUES);

    assertThat(run.resolve("a.sh")).isExecutable();
    assertThat(run.resolve("b.sh")).isExecutable().hasContent("echo 2.0");
  }

  @Test
  void refusesWhatIsNotThere() {
    assertThatThrownBy(() -> folder.load("${E}", "*.msh")).hasMessageContaining("'*.msh'");
    assertThatThrownBy(() -> folder.load("${E}", "")).hasMessageContaining("no file matches ''");
    assertThatThrownBy(() -> folder.load(" \n")).hasMessageContaining("the deck is empty");
    assertThatThrownBy(() -> folder.load(Path.of("no.inp"))).hasMessageContaining("not exist");
    assertThatThrownBy(() -> folder.load(folder.root())).hasMessageContaining("a folder");
  }
}
