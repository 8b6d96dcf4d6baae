package dev.limen.study;

import dev.limen.deck.FileSearch;
import dev.limen.execution.ModelDefinition;
import dev.limen.execution.RunSettings;
import dev.limen.expression.Formulas;
import dev.limen.expression.Term;
import dev.limen.io.BadInputException;
import dev.limen.io.Sha256;
import dev.limen.study.SymbolTable.SymbolKind;
import dev.limen.study.model.CoarseKeys;
import dev.limen.study.model.CoarseModel;
import dev.limen.study.model.ModelKeys;
import dev.limen.study.model.OutputLabel;
import dev.limen.study.model.ReturnedOutputs;
import dev.limen.study.seismic.RecordSuite;
import dev.limen.study.yaml.Diagnostics;
import dev.limen.study.yaml.Spelling;
import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlFile;
import dev.limen.study.yaml.YamlMap;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/** Turns a study file into a {@link Study}, or lists all that is wrong with it. */
public final class StudyFile {

  private static final Pattern DECK_NAME = Pattern.compile("(?is).*\\.(inp|tcl|py)(\\.ftl)?");

  private final Path file;
  private final String text;
  private final Diagnostics diagnostics = new Diagnostics();
  private final SymbolTable names = new SymbolTable();
  private final YamlMap root;

  private StudyFile(Path file, String text) {
    this.file = file;
    this.text = text;
    this.root = YamlFile.parse(file, text, diagnostics);
  }

  /**
   * Reads and checks a study, with its deck and adapter.
   *
   * @throws dev.limen.io.BadInputException with every error's file, line and fix
   */
  public static Study load(Path file) {
    StudyFile study = open(file);
    return study.read(Uncheck.get(() -> Sha256.of(file)), Map.of());
  }

  /** The default folder for a study's results, whatever errors its sections have. */
  public static Path outFolder(Path file) {
    return Study.outFolder(file, open(file).name());
  }

  /**
   * As {@link #load}, from text that need not be on disk.
   *
   * @param limitState stands in for the {@code limit_state} key
   */
  public static Study parse(Path file, String text, @Nullable Term limitState) {
    return parseWith(file, text, limitState == null ? Map.of() : Map.of("", limitState));
  }

  /** The same, with named limit states. */
  public static Study parseWith(Path file, String text, Map<String, Term> limitStates) {
    return new StudyFile(file, text).read("", limitStates);
  }

  private static StudyFile open(Path file) {
    try {
      return new StudyFile(file, YamlFile.read(file));
    } catch (BadInputException notYaml) {
      throw Files.isRegularFile(file) && DECK_NAME.matcher(file.toString()).matches()
          ? new BadInputException(
              file,
              0,
              "this is a deck, not a study. Start with: limen init "
                  + FileSearch.rendered(file.toString()))
          : notYaml;
    }
  }

  private Study read(String sha256, Map<String, Term> limitStates) {
    String name = name();
    Map<String, StudyTable> tables = StudyTable.read(root.all(StudyKeys.TABLES));
    if (tables.size() < root.all(StudyKeys.TABLES).size()) {
      // Every use of the table would be an error too.
      diagnostics.throwIfAny();
    }
    RandomInputKeys random = new RandomInputKeys(root, names, tables);
    var written = new StudyNames(root, tables);
    List<YamlEntry> modelEntries =
        ReturnedOutputs.addTo(modelEntries(), written.used(), written.declared());
    var times = new OutputTimes(random.constants());
    Function<YamlEntry, Optional<ModelDefinition>> reader =
        entry ->
            ModelKeys.read(
                times.resolvedIn(entry), random.variables(), random.fields(), written.beforeRun());
    List<ModelDefinition> models =
        modelEntries.stream().map(reader).flatMap(Optional::stream).toList();
    modelEntries.forEach(
        entry ->
            ModelKeys.outputs(entry).forEach(output -> names.declare(output, SymbolKind.OUTPUT)));
    boolean wholeModel = models.size() == modelEntries.size();

    FormulaKeys formulaKeys = new FormulaKeys(root, names, random.fields(), tables);
    List<YamlMap> observed = root.all(StudyKeys.GIVEN);
    Formulas formulas = random.addTo(formulaKeys.read(limitStates, observed));
    var givenKeys = new GivenKeys(names, formulas, random.variables(), times.used());
    List<Observation> given =
        IntStream.range(0, observed.size())
            .mapToObj(i -> givenKeys.read(observed.get(i), i))
            .flatMap(Optional::stream)
            .toList();
    UsageCheck usage = new UsageCheck(names, formulas, models, diagnostics);
    if (wholeModel) {
      usage.checkKinds(random.variables(), random.fields());
    }
    if (diagnostics.errorCount() == 0) {
      formulaKeys.warnOfSlips(formulas, random.all());
    }
    Set<String> used =
        new HashSet<>(
            wholeModel && diagnostics.errorCount() == 0 ? usage.check(given) : names.all());
    used.addAll(random.usedConstants());
    List<CoarseModel> coarse = new ArrayList<>();
    for (int i = 0; wholeModel && i < models.size(); i++) {
      CoarseKeys.read(
              modelEntries.get(i),
              ModelKeys.COARSE,
              ModelKeys.OUTPUTS,
              models.get(i),
              formulas,
              reader)
          .ifPresent(coarse::add);
    }
    usage.checkPlaceholders();
    new UsageCheck(names, formulas, coarse.stream().map(CoarseModel::model).toList(), diagnostics)
        .checkPlaceholders();
    Formulas withFields =
        diagnostics.errorCount() == 0
            ? new FieldExpansion(names, models, random.all()).of(random.fields(), formulas)
            : formulas;
    Optional<RandomInputs> inputs =
        random.join(new UsageCheck(names, withFields, models, diagnostics).inDeck());
    Optional<YamlEntry> target = root.entry(StudyKeys.TARGET_BETA);
    Double targetBeta = root.find(StudyKeys.TARGET_BETA).orElse(null);
    List<Analysis> analyses =
        analyses(
            new QuestionKeys(
                names.of(SymbolKind.CONSTANT),
                used,
                times.used(),
                target,
                entry -> formulaKeys.ofDesign(entry, formulas, used)));
    if (diagnostics.errorCount() == 0) {
      LoadCheck.check(random.declared(), used, analyses, names);
    }

    List<String> shown = shown();
    RunSettings run = root.find(StudyKeys.RUN).orElseGet(RunSettings::defaults);
    root.rejectUnknownKeys();
    UsageCheck.warnOfStarterValues(file, text, diagnostics);
    diagnostics.throwIfAny();
    Map<String, OutputLabel> reported = new LinkedHashMap<>();
    modelEntries.forEach(
        entry ->
            ModelKeys.outputs(entry)
                .forEach(output -> reported.put(output.key(), OutputLabel.of(output))));
    shown.forEach(each -> reported.putIfAbsent(each, OutputLabel.NONE));
    Study study =
        new Study(
                new Study.StudySource(
                    name,
                    file,
                    sha256,
                    text,
                    random.question(),
                    tables,
                    given,
                    reported,
                    shown,
                    diagnostics.warnings()),
                inputs.orElseThrow(),
                withFields,
                models,
                coarse,
                List.of(),
                run,
                targetBeta)
            .withAnalyses(analyses);
    for (Analysis analysis : analyses) {
      analysis
          .query()
          .hazards()
          .forEach(
              (constant, hazard) ->
                  random.variables().stream()
                      .flatMap(
                          variable -> variable.records().flatMap(RecordSuite::scaling).stream())
                      .filter(scaling -> scaling.target().equals(constant))
                      .flatMap(scaling -> hazard.contradiction(scaling).stream())
                      .findFirst()
                      .ifPresent(root.entry(StudyKeys.ANALYSES).orElseThrow()::error));
      if (analysis.query() instanceof Analysis.Lifetime life) {
        LifetimeKeys.obstacle(study, life)
            .ifPresent(
                cause -> root.entry(StudyKeys.ANALYSES).orElseThrow().error("lifetime: " + cause));
      }
    }
    diagnostics.throwIfAny();
    return study;
  }

  private List<String> shown() {
    Set<String> known = names.of(SymbolKind.DEFINED);
    known.addAll(names.of(SymbolKind.OUTPUT));
    return root.all(StudyKeys.SHOW).stream()
        .flatMap(
            entry ->
                known.contains(entry.content())
                    ? Stream.of(entry.content())
                    : entry
                        .<String>refuse(
                            "'"
                                + entry.content()
                                + "' is no definition or output. "
                                + Spelling.suggest(entry.content(), known))
                        .stream())
        .toList();
  }

  private List<YamlEntry> modelEntries() {
    List<YamlEntry> named = root.all(StudyKeys.MODELS);
    YamlEntry section = root.entry(StudyKeys.MODELS).orElse(null);
    if (section != null && root.has(StudyKeys.MODEL)) {
      section.error(
          "a study has 'model' or 'models', not both. Move the one into the other, under a name.");
    } else if (section != null
        && (named.isEmpty()
            ? section.isMap() || section.isEmpty()
            : named.stream()
                .anyMatch(each -> each.key().isBlank() || each.key().equals("adapter")))) {
      section.error(
          "each model needs a name, as in {strength: {adapter: calculix, ...}}. For a single one, write 'model'.");
      diagnostics.throwIfAny();
    }
    return Stream.concat(root.entry(StudyKeys.MODEL).stream(), named.stream()).toList();
  }

  private String name() {
    String stem = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    return root.find(StudyKeys.NAME).filter(name -> !name.isBlank()).orElse(stem);
  }

  private List<Analysis> analyses(QuestionKeys questions) {
    List<YamlEntry> given = root.all(StudyKeys.ANALYSES);
    return (given.isEmpty() ? StudyKeys.ANALYSES.defaultValue() : given)
        .stream().flatMap(entry -> AnalysisKeys.read(entry, questions).stream()).toList();
  }
}
