package dev.limen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.Requires;
import dev.limen.Shell;
import dev.limen.study.Study;
import dev.limen.study.StudyFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A field on a set changes its own property, and nothing else of the deck. */
class FieldsInDecksTest {
  /** Nodes 1 to 5 along x, 11 to 15 beside them, and 21 to 25 beside those. */
  private static final String NODES =
      "*NODE,NSET=NALL\n"
          + IntStream.range(0, 15)
              .mapToObj(
                  i -> "%s,%s,%s,0\n".formatted(i / 5 * 10 + i % 5 + 1, i % 5 * 100, i / 5 * 50))
              .collect(Collectors.joining());

  private static final String PARTS =
      """
      *ELSET,ELSET=NEAR
      1
      *ELSET,ELSET=FAR,GENERATE
      2,4
      *NSET,NSET=ROOT
      1,11
      *NSET,NSET=TIP
      5
      *MATERIAL,NAME=ALU
      *ELASTIC
      70000,0
      *DENSITY
      2.7e-9
      *MATERIAL,NAME=WELD
      *ELASTIC
      2.1e5,0
      *DENSITY
      9e-9
      *MATERIAL,NAME=STEEL
      *ELASTIC
      210000,0
      *DENSITY
      7.8e-9
      """;
  private static final String STRIP =
      mesh("S4", e -> "%s,%s,%s,%s".formatted(e, e + 1, e + 11, e + 10));
  private static final String BEAM = mesh("B31", e -> e + "," + (e + 1));
  private static final String TRUSS = BEAM.replace("B31", "T3D2");
  private static final String RECTANGLE =
      "*BEAM SECTION,ELSET=ALL,MATERIAL=STEEL,SECTION=RECT\n10,20\n0,1,0\n";
  private static final String PLATE = STRIP + shell("ALL", "STEEL", "10");
  private static final String BENDING =
      """
      *BOUNDARY
      ROOT,1,6
      *STEP
      *STATIC
      *DLOAD
      ALL,GRAV,9810,0,0,-1
      *NODE PRINT,NSET=TIP
      U
      *NODE PRINT,NSET=ROOT,TOTALS=ONLY
      RF
      *EL PRINT,ELSET=ALL
      S,EVOL
      *EL FILE
      S
      *END STEP
      *STEP
      *FREQUENCY
      1
      *END STEP
      """;
  private static final String OUTPUTS =
      """
      model:
        adapter: calculix
        deck: model.inp
        outputs:
          tip: {quantity: displacement, set: TIP, component: z, step: 1}
          skin: {quantity: stress, set: ALL, component: xx, reduce: max, step: 1}
          drawn: {quantity: stress, component: xx, reduce: max, step: 1, from: frd}
          volume: {quantity: volume, set: ALL, reduce: sum, step: 1}
          reaction: {quantity: total_force, set: ROOT, component: z, step: 1}
          pitch: {quantity: frequency, mode: 1}
      variables: {R: {distribution: normal, mean: 9, std: 1}}
      constants: {c: 1}
      limit_state: R - c*abs(tip)
      """;
  private static final String MODULUS = field("E", "ALL", "modulus", 210000);
  private static final String THICKNESS = field("t", "ALL", "thickness", 10);
  private static final String BOTH = MODULUS + THICKNESS;

  @TempDir Path folder;

  private final Map<String, Double> values = new HashMap<>(Map.of("c", 1.0));

  private static String mesh(String type, IntFunction<String> nodes) {
    return NODES
        + "*ELEMENT,TYPE=%s,ELSET=ALL\n".formatted(type)
        + IntStream.rangeClosed(1, 4)
            .mapToObj(e -> e + "," + nodes.apply(e) + "\n")
            .collect(Collectors.joining())
        + PARTS;
  }

  private static String shell(String set, String material, String thickness) {
    return "*SHELL SECTION,ELSET=%s,MATERIAL=%s\n%s\n".formatted(set, material, thickness);
  }

  private static String field(String name, String set, String use, double mean) {
    return "  %s: {distribution: lognormal, mean: %s, cov: 1e-7, correlation_length: 200, set: %s, as: %s}\n"
        .formatted(name, mean, set, use);
  }

  private Path study(String deck, String fields) throws IOException {
    Files.writeString(folder.resolve("model.inp"), deck);
    return Cases.study(folder, OUTPUTS + (fields.isEmpty() ? "" : "fields:\n" + fields));
  }

  private JsonNode check(String deck, String fields) throws IOException {
    Requires.program("ccx");
    return Cli.run("check", study(deck, fields), "--json").exitedWith(0).json();
  }

  static Stream<Arguments> soundDecks() {
    String corroded = PLATE + shell("NEAR", "STEEL", "7");
    return Stream.of(
        arguments(corroded, BOTH),
        arguments(corroded, MODULUS + field("t", "NEAR", "thickness", 7)),
        arguments(PLATE + shell("NEAR", "ALU", "10"), BOTH),
        arguments(PLATE + shell("NEAR", "ALU", "7"), field("A", "NEAR", "modulus", 7e4) + MODULUS),
        arguments(PLATE + shell("NEAR", "WELD,OFFSET=0.5", "${7*c}"), BOTH),
        arguments(corroded.replace("ELSET=NEAR,MAT", "el set = near, mat"), MODULUS),
        arguments(
            "*ELSET,ELSET=EARLY\nALL\n" + STRIP + shell("EARLY", "STEEL", "10"),
            BOTH.replace("ALL", "EARLY")),
        arguments(PLATE + "*MATERIAL,NAME=STEEL\n*ELASTIC\n1,0.4\n*DENSITY\n1\n", MODULUS),
        arguments(
            BEAM + RECTANGLE + RECTANGLE.replace("ALL", "NEAR").replace("10,20", "8,12"), MODULUS));
  }

  @ParameterizedTest
  @MethodSource("soundDecks")
  void withoutScatterAFieldChangesNothing(String model, String fields) throws IOException {
    JsonNode plain = check(model + BENDING, "");
    JsonNode varied = check(model + BENDING, fields);

    assertThat(plain.get("outputs")).hasSize(6);
    for (var output : plain.get("outputs").properties()) {
      Cases.assertClose(
          varied.at("/outputs/" + output.getKey()), output.getValue().asDouble(), 0.01);
    }
    // The reaction lacks the weight on the supports, which takes the thickness to tell.
    assertThat(Cases.warnings(varied)).isNotEmpty().isEqualTo(Cases.warnings(plain));
  }

  @Test
  void aFieldHoldsInEveryBranchOfTheSteps() throws IOException {
    String branches = "<#if c gt 2>\n" + BENDING + "<#else>\n" + BENDING + "</#if>\n";

    Cases.assertClose(
        check(PLATE + branches, field("E", "ALL", "modulus", 105000)).at("/outputs/tip"),
        2 * check(PLATE + BENDING, "").at("/outputs/tip").asDouble(),
        0.01);
  }

  /** Loads a study whose fields scatter, and chooses their terms. */
  private Study scattered(String deck, String fields) throws IOException {
    Study study = StudyFile.load(study(deck, fields.replace("1e-7", "0.2")));
    Random random = new Random(1);
    study.random().fields().stream()
        .flatMap(field -> field.termNames().stream())
        .forEach(term -> values.put(term, random.nextGaussian()));
    return study;
  }

  private double valueAt(Study study, int field, double... point) {
    return study.random().fields().get(field).realise(values).applyAsDouble(point);
  }

  /** The numbers that a run prints. */
  private double[] solve(Study study, String ccx) throws IOException {
    Path run = Files.createDirectory(folder.resolve("run"));
    study.models().get(0).deck().render(values).copyTo(run);
    Shell.run(ccx + " " + study.models().get(0).deck().jobName(), run, Map.of());
    return Files.readString(run.resolve(study.models().get(0).deck().jobName() + ".dat"))
        .lines()
        .filter(line -> line.matches(" +\\d.*"))
        .mapToDouble(line -> Double.parseDouble(line.strip().split(" +", 3)[1]))
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void barsInSeriesStretchByTheirOwnModuliAndAreas(boolean newer) throws IOException {
    Path ccx =
        newer ? Requires.programIn("LIMEN_TEST_CCX_223", "ccx 2.23") : Requires.program("ccx");
    Study study =
        scattered(
            TRUSS
                + "*SOLID SECTION,ELSET=ALL,MATERIAL=STEEL\n10\n*SOLID SECTION,ELSET=NEAR,MATERIAL=WELD\n4\n"
                + BENDING
                    .replace("ROOT,1,6", "1,1\nNALL,2,3")
                    .replaceFirst(
                        "(?s)\\*DLOAD.*", "*CLOAD\n5,1,1000\n*NODE PRINT,NSET=TIP\nU\n*END STEP\n"),
            MODULUS);

    double byHand =
        IntStream.range(0, 4)
            .mapToDouble(e -> 1000 * 100 / (valueAt(study, 0, 50 + 100 * e) * (e == 0 ? 4 : 10)))
            .sum();

    assertThat(solve(study, ccx.toString())[0]).isCloseTo(byHand, withinPercentage(0.001));
  }

  @Test
  void aLaterCardWithTheSameThicknessStaysInTheField() throws IOException {
    Study study =
        scattered(
            PLATE
                + shell("FAR", "ALU", "10.")
                + "*ELSET,ELSET=END\n4\n"
                + shell("END", "ALU", "7")
                + "*BOUNDARY\nROOT,1,6\n*STEP\n*STATIC\n*EL PRINT,ELSET=ALL\nEVOL\n*END STEP\n",
            THICKNESS);

    double[] volumes = solve(study, Requires.program("ccx").toString());

    for (int e = 0; e < 4; e++) {
      double mean = 0;
      for (int corner = 0; corner < 4; corner++) {
        mean += valueAt(study, 0, 100 * (e + corner % 2), corner < 2 ? 0 : 50) / 4;
      }
      assertThat(volumes[e]).isCloseTo(5000 * (e == 3 ? 7 : mean), withinPercentage(0.001));
    }
  }

  private double[] movedNode(Study study, int node) {
    String line =
        study.models().get(0).deck().render(values).renderedFiles().entrySet().stream()
            .filter(file -> file.getKey().contains("computed"))
            .flatMap(file -> new String(file.getValue(), UTF_8).lines())
            .filter(each -> each.startsWith(node + ","))
            .findFirst()
            .orElseThrow();
    return Arrays.stream(line.split(",")).skip(1).mapToDouble(Double::parseDouble).toArray();
  }

  @Test
  void anImperfectionHasNoStepWhereElementsAreNumberedTheOtherWayRound() throws IOException {
    String flipped =
        PLATE.replace("3,3,4,14,13", "3,3,13,14,4").replace("4,4,5,15,14", "4,4,14,15,5");
    Study study = scattered(flipped + BENDING, field("w", "ALL", "imperfection", 2));

    for (int node = 1; node <= 5; node++) {
      assertThat(movedNode(study, node)[2])
          .isCloseTo(valueAt(study, 0, 100 * (node - 1)), within(1e-9));
    }
  }

  @Test
  void platesAtAnAngleEachKeepTheirOwnImperfection() throws IOException {
    String fold = "*NODE\n21,0,100,50\n22,100,100,50\n*ELEMENT,TYPE=S4,ELSET=LIP\n5,11,12,22,21\n";
    Study study =
        scattered(
            PLATE + fold + shell("LIP", "STEEL", "10") + BENDING,
            field("w", "ALL", "imperfection", 2) + field("v", "LIP", "imperfection", 3));

    double[] moved = movedNode(study, 12);

    assertThat(moved[2]).isCloseTo(valueAt(study, 0, 100, 50), within(1e-9));
    assertThat((moved[2] - (moved[1] - 50)) / Math.sqrt(2))
        .isCloseTo(valueAt(study, 1, 100, 50), within(1e-9));
  }

  static Stream<Arguments> refusedDecks() {
    String halves = STRIP + shell("NEAR", "STEEL", "7") + shell("FAR", "STEEL", "10");
    String nodal = "*NODAL THICKNESS\nNALL,7\n";
    String onFar = field("t", "FAR", "thickness", 10);
    return Stream.of(
        arguments(
            halves,
            field("s", "NEAR", "thickness", 7) + onFar,
            "node 2 also has its thickness from the field s"),
        arguments(
            halves.replace("STEEL\n7", "STEEL,NODAL THICKNESS\n7") + nodal,
            onFar,
            "takes the thickness of node 2 as well"),
        arguments(
            STRIP + shell("ALL", "STEEL,NODAL THICKNESS", "1") + nodal + "ROOT,9\n",
            THICKNESS,
            "varies over the set"),
        arguments(PLATE, MODULUS + MODULUS.replace("E:", "F:"), "E already gives this set"),
        arguments(
            PLATE,
            field("v", "NEAR", "imperfection", 1) + field("w", "FAR", "imperfection", 1),
            "the field v moves node 2 too"),
        arguments(
            halves + shell("ALL", "STEEL", "8"),
            onFar,
            "every element of the set another thickness"),
        arguments(
            halves + shell("ALL", "ALU", "8"),
            MODULUS.replace("ALL", "FAR"),
            "every element of the set another modulus"),
        arguments(
            PLATE + "<#if c gt 2>\n" + shell("NEAR", "ALU", "7") + "</#if>\n",
            MODULUS,
            "stands inside <#if>"),
        arguments(
            "<#assign c = 2*c>\n" + STRIP + shell("ALL", "STEEL", "${c}"),
            MODULUS,
            "<#assign> sets"),
        arguments(
            PLATE + "*ELSET,ELSET=PIT\n${c}\n" + shell("PIT", "STEEL", "7"),
            MODULUS,
            "might undo that card"),
        arguments(PLATE + "*ELASTIC\n1e5,0\n", MODULUS, "one isotropic *ELASTIC card"),
        arguments(PLATE + "*MOHR COULOMB\n20,10\n", MODULUS, "to the last material"),
        arguments(PLATE + "*CHANGE MATERIAL,NAME=STEEL\n", MODULUS, "would miss the copies"),
        arguments(
            PLATE + "*CHANGE SOLID SECTION,ELSET=NEAR,MATERIAL=WELD\n",
            MODULUS,
            "would end the field"),
        arguments(BEAM + RECTANGLE + "*NORMAL\n2,2,0,0.6,0.8\n", MODULUS, "*NORMAL of beam 2"),
        arguments(
            PLATE.replace("\n2,100,", "\n2,1.0000000000000000E+02,"),
            THICKNESS,
            "of node 2 has 22 characters, of which CalculiX reads only 20"));
  }

  @ParameterizedTest
  @MethodSource("refusedDecks")
  void whatCalculixCannotDoIsRefused(String model, String fields, String cause) throws IOException {
    assertThat(Cli.run("check", study(model + BENDING, fields)).exitedWith(2).err())
        .contains(cause);
  }

  /** Stored runs are found by these bytes. */
  @Test
  void theCardsOfAPlainDeckAreThoseOfEarlierReleases() throws IOException {
    Study study = scattered(PLATE + BENDING, BOTH);

    Map<String, byte[]> files = study.models().get(0).deck().render(values).renderedFiles();

    assertThat(new String(files.get(study.models().get(0).deck().mainFile()), UTF_8))
        .isEqualTo(
            PLATE.replace("STEEL\n10", "STEEL,NODAL THICKNESS\n10")
                + BENDING.replaceFirst(
                    "\\*STEP",
                    "*INCLUDE,INPUT=_limen/computed-1\n*INCLUDE,INPUT=_limen/computed-2\n$0"));
    assertThat(new String(files.get("_limen/computed-2"), UTF_8).replaceAll("\\d{6}\\.\\d*", "E"))
        .startsWith(
            """
            *ELSET,ELSET=LIMEN1_0
            1
            *MATERIAL,NAME=LIMEN1_0
            *ELASTIC
            E,0
            *DENSITY
            7.8e-9
            *SHELL SECTION,ELSET=LIMEN1_0,MATERIAL=LIMEN1_0,NODAL THICKNESS
            10
            *ELSET,ELSET=LIMEN1_1
            """);
  }
}
