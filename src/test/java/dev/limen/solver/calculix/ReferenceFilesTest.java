package dev.limen.solver.calculix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.limen.model.OutputValue;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reads every reference result of Debian's calculix-ccx-test, against a naive second reading. */
class ReferenceFilesTest {
  private static final Path EXAMPLES = Path.of("/usr/share/doc/calculix-ccx-test/examples/test");
  private static final Pattern REAL = Pattern.compile("-?\\d\\.\\d+E[+-]\\d\\d");
  private static final Pattern TITLE =
      Pattern.compile(".*(time +-?\\d\\.|[A-Z] [A-Z] [A-Z] [A-Z]|KNOT\\d|Assurance).*");

  @TempDir Path folder;

  private final Map<String, Integer> parsed = new HashMap<>();
  private final Map<String, Integer> skipped = new TreeMap<>();

  /** Keeps each block's rows as lists of numbers; a skipped block is null. */
  private final class BlockCounter implements BlockListener {
    final List<ResultBlock> blocks = new ArrayList<>();
    final List<List<List<Double>>> rows = new ArrayList<>();

    @Override
    public boolean begin(ResultBlock block) {
      parsed.merge(block.quantity().keyword(), 1, Integer::sum);
      blocks.add(block);
      return rows.add(new ArrayList<>());
    }

    @Override
    public void row(ResultRow row) {
      rows.get(rows.size() - 1).add(Stream.of(row.values()).map(OutputValue::value).toList());
    }

    @Override
    public void skip(String kind) {
      skipped.merge(kind, 1, Integer::sum);
      blocks.add(null);
      rows.add(List.of());
    }
  }

  private List<Path> references(String extension) throws IOException {
    assumeTrue(
        Files.isDirectory(EXAMPLES), "the Debian package calculix-ccx-test is not installed");
    try (Stream<Path> files = Files.list(EXAMPLES)) {
      return files.filter(file -> file.toString().contains(extension + ".ref")).sorted().toList();
    }
  }

  private Path unpacked(Path file) throws IOException {
    try (InputStream input = Files.newInputStream(file)) {
      Files.copy(
          file.toString().endsWith(".gz") ? new GZIPInputStream(input) : input,
          folder.resolve("job"),
          StandardCopyOption.REPLACE_EXISTING);
    }
    return folder.resolve("job");
  }

  private static List<Double> reals(String line) {
    return REAL.matcher(line).results().map(match -> Double.valueOf(match.group())).toList();
  }

  private static List<List<List<Double>>> naiveBlocks(Path file) throws IOException {
    List<List<List<Double>>> blocks = new ArrayList<>();
    for (String line : Files.readAllLines(file)) {
      if (line.contains("N U M B E R") || line.startsWith("TOTAL ")) {
        continue;
      }
      if (line.matches("[ \\d.E+-]+(OR\\d|L)?\\s*") && !line.isBlank()) {
        blocks.get(blocks.size() - 1).add(reals(line));
      } else if (TITLE.matcher(line).matches()) {
        blocks.add(new ArrayList<>());
      }
    }
    return blocks;
  }

  @Test
  void everyDatBlockIsParsedOrNamed() throws IOException {
    List<Path> files = references(".dat");
    for (Path reference : files) {
      Path file = unpacked(reference);
      BlockCounter counter = new BlockCounter();
      DatParser.read(file, List.of(), counter);
      List<List<List<Double>>> expected = naiveBlocks(file);

      assertThat(counter.blocks).as("%s", reference).hasSameSizeAs(expected);
      for (int i = 0; i < expected.size(); i++) {
        ResultBlock block = counter.blocks.get(i);
        if (block != null) {
          boolean cycles = block.quantity() == Quantity.FREQUENCY;
          assertThat(counter.rows.get(i))
              .as("%s, %s", reference, block)
              .isEqualTo(
                  expected.get(i).stream()
                      .map(row -> cycles ? List.of(row.get(row.size() - 2)) : row)
                      .toList());
        }
      }
    }

    assertThat(files).hasSize(355);
    assertThat(parsed)
        .containsAllEntriesOf(
            Map.of(
                "displacement",
                1845,
                "stress",
                205,
                "frequency",
                83,
                "energy_density",
                19,
                "heat_flux",
                33));
    assertThat(parsed.values().stream().mapToInt(count -> count).sum()).isEqualTo(3118);
    assertThat(skipped)
        .isEqualTo(
            Map.of(
                "KNOT",
                1452,
                "PARTICIPATIONFACTORSFORFREQUENCY",
                195,
                "PARTICIPATIONFACTORSFORMODE",
                10,
                "internal state variables",
                2,
                "heat flux at the integration points",
                1,
                "Modal Assurance Criterium",
                1,
                "DESIGNVARIABLES",
                1));
  }

  @Test
  void everyFrdDisplacementIsRead() throws IOException {
    for (Path reference : references(".frd")) {
      Path file = unpacked(reference);
      List<List<Double>> expected = new ArrayList<>();
      boolean inBlock = false;
      for (String line : Files.readAllLines(file)) {
        inBlock = line.startsWith(" -4") ? line.startsWith(" -4  DISP ") : inBlock;
        if (inBlock && line.startsWith(" -1")) {
          expected.add(reals(line));
        }
      }
      BlockCounter counter = new BlockCounter();
      FrdParser.read(file, List.of(), counter, /* hasStopped= */ false);
      List<List<Double>> found = new ArrayList<>();
      for (int i = 0; i < counter.blocks.size(); i++) {
        if (counter.blocks.get(i) != null
            && counter.blocks.get(i).quantity() == Quantity.DISPLACEMENT) {
          found.addAll(counter.rows.get(i));
        }
      }

      assertThat(found).as("%s", reference).isEqualTo(expected);
    }
    assertThat(parsed).containsEntry("displacement", 225).containsEntry("stress", 120);
  }
}
