package dev.limen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheCommandTest {
  @TempDir Path folder;
  private Path study;

  @BeforeEach
  void storeTwoRuns() throws IOException {
    Files.createDirectory(folder.resolve("parts"));
    Files.writeString(folder.resolve("parts/mesh.txt"), "coarse");
    write("echo load = ${c*S}\n");
    Cli.run("check", study).exitedWith(0);
    Files.writeString(study, Files.readString(study).replace("{c: 1}", "{c: 2}"));
    Cli.run("check", study).exitedWith(0);
  }

  private void write(String script) throws IOException {
    study =
        Studies.scripted(folder, script, " files: [parts/mesh.txt],", "limit_state: R - load\n");
  }

  private List<CSVRecord> export() throws IOException {
    String csv = Cli.run("cache", "export", study).exitedWith(0).out();
    return CSVFormat.DEFAULT.builder().setHeader().get().parse(new StringReader(csv)).getRecords();
  }

  private List<String> column(String name) throws IOException {
    return export().stream().map(row -> row.get(name)).toList();
  }

  @Test
  void listsEachRunWithWhatTheDeckWasGiven() {
    String listed = Cli.run("cache", study).exitedWith(0).out();

    assertThat(listed).containsPattern("answered +current +10 +2 +20\n").contains("2 runs in ");
    assertThat(Cli.run("cache", "list", study).out()).isEqualTo(listed);
  }

  @Test
  void lookingMakesNoStore() {
    Path out = folder.resolve("elsewhere");

    assertThat(Cli.run("cache", study, "--out", out).exitedWith(0).out()).contains("0 runs");
    Cli.run("cache", "prune", study, "--out", out).exitedWith(0);
    assertThat(out).doesNotExist();
  }

  @Test
  void exportsEveryRunAndMarksThoseOfAnEarlierDeck() throws IOException {
    write("echo load = ${-S}\n");
    Files.writeString(study, Files.readString(study).replace("(\\S+)", "(-?\\S+)"));
    Cli.run("check", study).exitedWith(0);
    Path file = folder.resolve("all.csv");
    Cli.run("cache", "export", study, "--to", file).exitedWith(0);

    assertThat(column("load")).containsExactly("", "", "-10.0");
    assertThat(column("deck")).containsExactly("outdated", "outdated", "current");
    assertThat(file).hasContent(Cli.run("cache", "export", study).out());
  }

  @Test
  void aComplaintStaysTextInASpreadsheet() throws IOException {
    write("echo '=1+1 gave up' # ${S}\n");
    Files.writeString(folder.resolve("mine.yaml"), "signs: {no_answer: [gave up]}\n");
    Files.writeString(
        study, Files.readString(study).replace("adapter: command", "adapter: mine.yaml"));
    Cli.run("check", study).exitedWith(4);

    assertThat(column("status")).endsWith("no_answer");
    assertThat(column("complaint").get(2)).startsWith("'=1+1");
  }

  @Test
  void bringsBackADeckWhoseSourcesAreGone() throws IOException {
    String run = column("run").get(1);
    Files.delete(folder.resolve("solve.sh"));
    Files.writeString(folder.resolve("parts/mesh.txt"), "fine");
    Path restored = folder.resolve("restored");

    Cli.run("cache", "deck", study, run.substring(0, 8), "--to", restored).exitedWith(0);

    assertThat(restored.resolve("solve.sh")).content().startsWith("echo load = 20.");
    assertThat(restored.resolve("parts/mesh.txt")).hasContent("coarse");
    assertThat(Cli.run("cache", "deck", study, run, "--to", restored).exitedWith(2).err())
        .contains("already exists");
  }

  @Test
  void keepsAFileAsTheSolverGotIt() throws IOException {
    Files.writeString(folder.resolve("parts/mesh.txt"), "\uFEFFmarked");
    write("cp parts/mesh.txt '" + folder.resolve("got") + "'; echo load = ${S}\n");
    Cli.run("check", study).exitedWith(0);

    Path deck = Path.of(Cli.run("cache", "deck", study, column("run").get(2)).out().strip());

    assertThat(deck.resolve("parts/mesh.txt")).hasSameBinaryContentAs(folder.resolve("got"));
  }

  @Test
  void prunesNoRunUnlessAsked() throws IOException {
    Cli.run("cache", "prune", study, "--older-than", "1d", "--outdated").exitedWith(0);
    Cli.run("cache", "prune", study, "--keep-results", "0").exitedWith(0);

    assertThat(folder.resolve("bar.limen/store/results")).isEmptyDirectory();
    assertThat(column("load")).containsExactly("10.0", "20.0");
  }

  @Test
  void prunesWhatIsChosenAndKeepsTheDecksOfTheRest() throws IOException {
    Cli.run("cache", "prune", study, "--run", column("run").get(0)).exitedWith(0);
    assertThat(column("load")).containsExactly("20.0");
    write("echo load = ${3*S}\n");
    Cli.run("check", study).exitedWith(0);

    assertThat(Cli.run("cache", "prune", study, "--outdated").out()).contains("Removed 1 run ");
    assertThat(column("load")).containsExactly("30.0");
    Path deck = Path.of(Cli.run("cache", "deck", study, column("run").get(0)).out().strip());
    assertThat(deck.resolve("parts/mesh.txt")).hasContent("coarse");

    Cli.run("cache", "prune", study, "--all").exitedWith(0);
    assertThat(export()).isEmpty();
    assertThat(folder.resolve("bar.limen/store/decks")).isEmptyDirectory();
  }

  @Test
  void refusesWhatItCannotTellForSure() throws IOException {
    assertThat(Cli.run("cache", "prune", study, "--run", "%").exitedWith(2).err())
        .contains("no run '%'");
    assertThat(Cli.run("cache", study, "prune", "--all").exitedWith(2).err())
        .contains("action first");
    assertThat(export()).hasSize(2);
  }

  @Test
  void aDamagedStoreIsReportedAndLeftAsItIs() throws IOException {
    Path file = Files.writeString(folder.resolve("bar.limen/store/runs.sqlite"), "scribbles");

    for (Object[] call : new Object[][] {{"run", study}, {"cache", "prune", study, "--all"}}) {
      assertThat(Cli.run(call).exitedWith(4).err()).contains("runs.sqlite is damaged");
      assertThat(file).hasContent("scribbles");
    }
  }
}
