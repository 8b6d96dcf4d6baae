package dev.limen;

import static org.assertj.core.api.Assertions.assertThat;

import dev.limen.study.StudyFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Follows each page of the manual as a reader would, through the real launcher. */
class ManualIT {
  private static final Path TUTORIAL = Path.of("docs/tutorial.md");
  private static final Pattern STEP = Pattern.compile("(?ms)^```(sh|yaml)\n(.*?)^```$");
  private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]*)(?:#([^)]*))?\\)");

  @TempDir Path folder;

  static List<Path> pages() throws IOException {
    return Manual.pages();
  }

  static List<Path> pagesWithCommands() throws IOException {
    return pages().stream().filter(page -> !Manual.blocks(page, "sh").isEmpty()).toList();
  }

  /** In the tutorial, a whole study replaces the one at hand, and a part of one is added to it. */
  @ParameterizedTest
  @MethodSource("pagesWithCommands")
  void commandsRunAndPrintTheFiguresShown(Path page) throws IOException {
    Requires.program("ccx");
    StringBuilder script = new StringBuilder();
    for (MatchResult step : STEP.matcher(Manual.text(page)).results().toList()) {
      String code = step.group(2);
      if (step.group(1).equals("sh")) {
        // The one command that cannot run here is the one that is running this test.
        script.append(code.replaceAll("(?m)^scripts/test\\b.*$", ""));
      } else if (page.equals(TUTORIAL)) {
        script
            .append(isWhole(code) ? "cat >" : "cat >>")
            .append(" study.yaml <<'END'\n" + code + "END\n");
      }
    }

    if (script.toString().contains("examples/fragility")) {
      Requires.program("OpenSees");
    }
    if (script.toString().contains("| jq ")) {
      Requires.program("jq");
    }

    String printed =
        Shell.run(
            script.toString(),
            checkout(),
            Map.of("PATH", folder + File.pathSeparator + System.getenv("PATH")));

    assertThat(printed).isNotBlank();
    for (String shown : Manual.blocks(page, "text")) {
      // The last digits may differ between processors; the verdicts may not.
      shown
          .lines()
          .filter(line -> line.matches(".*(: converged|Target|Verdict).*"))
          .forEach(line -> assertThat(printed).contains(line));
    }
  }

  private Path checkout() throws IOException {
    FileUtils.copyDirectory(
        new File("examples"),
        folder.resolve("examples").toFile(),
        file -> !file.getName().endsWith(".limen"));
    FileUtils.copyDirectory(new File("scripts"), folder.resolve("scripts").toFile());
    folder.resolve("scripts/demo").toFile().setExecutable(true);
    Files.createSymbolicLink(folder.resolve("limen"), Path.of("limen").toAbsolutePath());
    return folder;
  }

  static List<String> studies() throws IOException {
    return pages().stream()
        .filter(page -> !page.equals(TUTORIAL))
        .flatMap(page -> Manual.blocks(page, "yaml").stream())
        .toList();
  }

  /** A part of a study takes the place of the same keys in the reference's own example. */
  @ParameterizedTest(name = "study {index}")
  @MethodSource("studies")
  void everyStudyLoads(String shown) throws IOException {
    String reference =
        shown.matches("(?s).*(\\{|constant: )year.*") ? "docs/existing.md" : "docs/study.md";
    Map<String, String> keys =
        isWhole(shown)
            ? new LinkedHashMap<>()
            : topLevelKeys(Manual.blocks(Path.of(reference), "yaml").get(0));
    if (shown.contains("variables:") && !shown.contains("fy:")) {
      keys.remove("correlations");
      keys.put("limit_state", "limit_state: allowed - abs(tip)\n");
    }
    keys.putAll(topLevelKeys(shown));
    if (shown.contains("models:")) {
      keys.remove("model");
    }
    if (!isWhole(shown)
        && (shown.contains("model:") || shown.contains("models:"))
        && !shown.contains("limit_state:")) {
      keys.put("limit_state", "limit_state: E + P + fy\n");
    }
    for (MatchResult name :
        Pattern.compile("[\\w-]+\\.(inp|tcl|py|txt)\\b")
            .matcher(String.join("", keys.values()))
            .results()
            .toList()) {
      Files.writeString(
          folder.resolve(name.group()),
          name.group(1).equals("inp")
              ? Manual.text(Path.of("examples/tutorial/bracket.inp"))
              : name.group().equals("pier.py")
                  ? "def analyse(fc, fy):\n    return results\n"
                  : "# A stand-in.\n");
    }
    for (String example :
        List.of("opensees-records", "fragility", "stiffened-panel", "corroding-girder")) {
      FileUtils.copyDirectory(new File("examples", example), folder.toFile());
    }
    for (String table : List.of("blocks.csv", "reduction.csv", "table.csv")) {
      Files.writeString(
          folder.resolve(table), "share,cycles,temperature,ky\n1,1e5,20,1\n0.5,1e6,1200,0\n");
    }
    Files.writeString(folder.resolve("cores.csv"), "core;strength\n1;31,5\n2;28\n3;35,2\n4;30,9\n");
    Path study = Files.writeString(folder.resolve("study.yaml"), String.join("", keys.values()));

    assertThat(StudyFile.load(study).analyses()).isNotEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "docs/yield.md",
    "docs/buckling.md",
    "docs/fatigue.md",
    "docs/existing.md",
    "docs/earthquakes.md"
  })
  void aJobPageShowsTheStudyThatItRuns(Path page) {
    Path study = Path.of(Manual.blocks(page, "sh").get(0).split("\\s+", -1)[2]);

    assertThat(Manual.blocks(page, "yaml").get(0))
        .isEqualTo(Manual.text(study).replaceAll("(?m)^#.*\n", ""));
  }

  @Test
  void theReferenceStudyRunsBesideItsDeck() throws IOException {
    Requires.program("ccx");
    String study = "examples/cantilever/study.yaml";
    Files.writeString(
        checkout().resolve(study), Manual.blocks(Path.of("docs/study.md"), "yaml").get(0));

    assertThat(Shell.run("./limen run " + study, folder, Map.of()))
        .contains("auto: converged")
        .doesNotContain("warning");
  }

  @AfterEach
  void unlinkTheLauncher() throws IOException {
    Files.deleteIfExists(folder.resolve("limen"));
  }

  private static boolean isWhole(String yaml) {
    return yaml.contains("variables:") && yaml.contains("limit_state:");
  }

  private static Map<String, String> topLevelKeys(String yaml) {
    Map<String, String> keys = new LinkedHashMap<>();
    Pattern.compile("(?m)^(\\w+):.*\n(?:[ #].*\n)*")
        .matcher(yaml)
        .results()
        .forEach(key -> keys.put(key.group(1), key.group()));
    return keys;
  }

  @Test
  void linksLeadToFilesAndHeadings() throws IOException {

    assertThat(brokenLinks(Path.of(""))).isEmpty();
  }

  private static List<String> anchors(Path page) {
    return Manual.text(page)
        .lines()
        .filter(line -> line.startsWith("#"))
        .map(
            line ->
                line.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").strip().replace(' ', '-'))
        .toList();
  }

  /** Of the manual as it lies in a folder. */
  static List<String> brokenLinks(Path home) throws IOException {
    List<String> broken = new ArrayList<>();
    for (Path page : pages().stream().map(home::resolve).toList()) {
      for (MatchResult link : LINK.matcher(Manual.text(page)).results().toList()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        if (!Files.exists(target)
            || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
          broken.add(page + ": " + link.group());
        }
      }
    }
    return broken;
  }
}
