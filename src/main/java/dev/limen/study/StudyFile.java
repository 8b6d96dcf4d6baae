package dev.limen.study;

import dev.limen.deck.FileSearch;
import dev.limen.execution.ModelDefinition;
import dev.limen.execution.RunSettings;
import dev.limen.expression.Formulas;
import dev.limen.expression.Term;
import dev.limen.io.BadInputException;
import dev.limen.io.Sha256;
import dev.limen.probability.JointDistribution;
import dev.limen.probability.RandomVariable;
import dev.limen.study.SymbolTable.SymbolKind;
import dev.limen.study.model.ModelKeys;
import dev.limen.study.variables.CorrelationKeys;
import dev.limen.study.variables.VariableKeys;
import dev.limen.study.yaml.Diagnostics;
import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlFile;
import dev.limen.study.yaml.YamlMap;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/** Turns a study file into a {@link Study}, or lists all that is wrong with it. */
public final class StudyFile {
  private static final int MOST_VARIABLES = 1000;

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
    return study.read(Uncheck.get(() -> Sha256.of(file)), null);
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
    return new StudyFile(file, text).read("", limitState);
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

  private Study read(String sha256, @Nullable Term limitState) {
    String name = name();
    Optional<YamlEntry> variablesEntry = root.entry(StudyKeys.VARIABLES);
    List<RandomVariable> variables = variablesEntry.map(this::variables).orElse(List.of());
    Optional<YamlEntry> correlations = root.entry(StudyKeys.CORRELATIONS);
    List<YamlEntry> modelEntries = modelEntries();
    List<ModelDefinition> models =
        modelEntries.stream().flatMap(entry -> entry.as(ModelKeys.TYPE).stream()).toList();
    modelEntries.forEach(
        entry ->
            ModelKeys.outputs(entry).forEach(output -> names.declare(output, SymbolKind.OUTPUT)));
    int errorsBefore = diagnostics.errorCount();
    Formulas formulas = new FormulaKeys(root, names).read(limitState);
    if (diagnostics.errorCount() == 0) {
      new FormulaKeys(root, names).warnOfSlips(formulas, variables);
    }

    UsageCheck usage = new UsageCheck(names, formulas, models, diagnostics);
    boolean wholeModel = models.size() == modelEntries.size();
    Set<String> used =
        wholeModel && diagnostics.errorCount() == errorsBefore ? usage.check() : names.all();
    usage.checkPlaceholders();
    var correlationKeys =
        new CorrelationKeys(deckFirst(variables, usage.inDeck()), names.of(SymbolKind.VARIABLE));
    Optional<JointDistribution> joint =
        correlations.isEmpty()
            ? Optional.of(JointDistribution.independent(variables))
            : correlationKeys.read(correlations.get());

    Optional<YamlEntry> target = root.entry(StudyKeys.TARGET_BETA);
    Double targetBeta = root.find(StudyKeys.TARGET_BETA).orElse(null);
    List<Analysis> analyses = analyses(new WhatIfKeys(names.of(SymbolKind.CONSTANT), used, target));
    RunSettings run = root.find(StudyKeys.RUN).orElseGet(RunSettings::defaults);
    root.rejectUnknownKeys();
    UsageCheck.warnOfStarterValues(file, text, diagnostics);
    diagnostics.throwIfAny();

    String question =
        variablesEntry.orElseThrow().content() + correlations.map(YamlEntry::content).orElse("");
    return new Study(
        new Study.StudySource(name, file, sha256, text, question, diagnostics.warnings()),
        variables.stream().map(RandomVariable::name).toList(),
        joint.orElseThrow(),
        root.all(StudyKeys.VARIABLES).stream()
            .collect(Collectors.toMap(YamlEntry::key, VariableKeys::family)),
        formulas,
        models,
        analyses,
        run,
        targetBeta);
  }

  private List<YamlEntry> modelEntries() {
    List<YamlEntry> named = root.all(StudyKeys.MODELS);
    root.entry(StudyKeys.MODELS)
        .ifPresent(
            section -> {
              if (root.has(StudyKeys.MODEL)) {
                section.error(
                    "a study has 'model' or 'models', not both. Move the one into the other, under a name.");
              } else if (named.isEmpty()
                  ? section.isMap() || section.isEmpty()
                  : named.stream()
                      .anyMatch(each -> each.key().isBlank() || each.key().equals("adapter"))) {
                section.error(
                    "each model needs a name, as in {strength: {adapter: calculix, ...}}. For a single one, write 'model'.");
                diagnostics.throwIfAny();
              }
            });
    return Stream.concat(root.entry(StudyKeys.MODEL).stream(), named.stream()).toList();
  }

  private String name() {
    String stem = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    return root.find(StudyKeys.NAME).filter(name -> !name.isBlank()).orElse(stem);
  }

  private List<Analysis> analyses(WhatIfKeys whatIfs) {
    List<YamlEntry> given = root.all(StudyKeys.ANALYSES);
    return (given.isEmpty() ? StudyKeys.ANALYSES.defaultValue() : given)
        .stream().flatMap(entry -> AnalysisKeys.read(entry, whatIfs).stream()).toList();
  }

  private List<RandomVariable> variables(YamlEntry section) {
    if (section.isList()) {
      section.error(
          "variables are not a list. Leave out the dashes, and start each line with the name, as in R: {distribution: normal, mean: 300, std: 30}");
      // Every use of a name would be an error too.
      diagnostics.throwIfAny();
    }
    List<YamlEntry> entries = root.all(StudyKeys.VARIABLES);
    if (entries.size() > MOST_VARIABLES) {
      section.error(
          entries.size() + " variables are over the limit of " + MOST_VARIABLES + ". Use fewer.");
      diagnostics.throwIfAny();
    }
    if (entries.isEmpty() && (section.isEmpty() || section.isMap())) {
      section.error(
          "there are none. Add one, such as X: {distribution: normal, mean: 1, std: 0.1}");
    }
    List<RandomVariable> variables = new ArrayList<>();
    for (YamlEntry entry : entries) {
      names.declare(entry, SymbolKind.VARIABLE);
      entry
          .as(VariableKeys.TYPE)
          .ifPresent(distribution -> variables.add(new RandomVariable(entry.key(), distribution)));
    }
    return variables;
  }

  /** A later standard normal variable never moves an earlier physical one, so it costs no run. */
  private static List<RandomVariable> deckFirst(List<RandomVariable> all, Set<String> inDeck) {
    return all.stream().sorted(Comparator.comparing(v -> !inDeck.contains(v.name()))).toList();
  }
}
