package dev.limen.study;

import dev.limen.execution.ModelDefinition;
import dev.limen.execution.RunSettings;
import dev.limen.expression.Formulas;
import dev.limen.expression.Term;
import dev.limen.io.Numbers;
import dev.limen.io.Sha256;
import dev.limen.probability.JointDistribution;
import dev.limen.probability.RandomVariable;
import dev.limen.probability.StandardNormal;
import dev.limen.study.model.ModelKeys;
import dev.limen.study.variables.CorrelationKeys;
import dev.limen.study.variables.VariableKeys;
import dev.limen.study.yaml.Diagnostics;
import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlFile;
import dev.limen.study.yaml.YamlMap;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns a study file into a {@link Study}, or lists all that is wrong with it. */
public final class StudyFile {
  private static final int MOST_VARIABLES = 1000;
  private static final double LARGEST_USUAL_PF = 0.1;

  private final Path file;
  private final String text;
  private final Diagnostics problems = new Diagnostics();
  private final SymbolTable names = new SymbolTable();
  private final YamlMap root;

  private StudyFile(Path file, String text) {
    this.file = file;
    this.text = text;
    this.root = YamlFile.parse(file, text, problems);
  }

  /**
   * Reads and checks a study, with its deck and adapter.
   *
   * @throws dev.limen.io.BadInputException with every error's file, line and cure
   */
  public static Study load(Path file) {
    StudyFile study = new StudyFile(file, YamlFile.read(file));
    try {
      return study.read(Sha256.of(file), null);
    } catch (IOException vanished) {
      throw new UncheckedIOException(vanished);
    }
  }

  /** The default folder for a study's results, whatever errors its sections have. */
  public static Path outFolder(Path file) {
    return Study.outFolder(file, new StudyFile(file, YamlFile.read(file)).name());
  }

  /**
   * As {@link #load}, from text that need not be on disk.
   *
   * @param limitState stands in for the {@code limit_state} key
   */
  public static Study parse(Path file, String text, @Nullable Term limitState) {
    return new StudyFile(file, text).read("", limitState);
  }

  private Study read(String sha256, @Nullable Term limitState) {
    String name = name();
    Optional<YamlEntry> variablesEntry =
        root.require("variables", "{E: {distribution: lognormal, mean: 210000, cov: 0.05}}");
    List<RandomVariable> variables = variablesEntry.map(this::variables).orElse(List.of());
    Optional<YamlEntry> correlations = root.get("correlations");
    Optional<YamlEntry> modelEntry = root.get("model");
    modelEntry.ifPresent(this::declareOutputs);
    ModelDefinition model = modelEntry.flatMap(ModelKeys::read).orElse(null);
    int errorsBefore = problems.errorCount();
    Formulas formulas = new FormulaKeys(root, names).read(limitState);

    UsageCheck usage = new UsageCheck(names, formulas, model, problems);
    boolean wholeModel = modelEntry.isEmpty() || model != null;
    Set<String> used =
        wholeModel && problems.errorCount() == errorsBefore ? usage.check() : names.all();
    usage.checkPlaceholders();
    Optional<JointDistribution> joint =
        CorrelationKeys.read(
            correlations,
            correlations.isPresent() ? deckFirst(variables, usage.inDeck()) : variables,
            names.of(SymbolTable.Kind.VARIABLE));

    Optional<YamlEntry> target = root.get("target_beta");
    Double targetBeta = target.flatMap(StudyFile::targetBeta).orElse(null);
    List<Analysis> analyses =
        AnalysisKeys.read(
            root.get("analyses"),
            new WhatIfKeys(names.of(SymbolTable.Kind.CONSTANT), used, target));
    RunSettings run = root.get("run").map(RunKeys::read).orElseGet(RunSettings::defaults);
    root.rejectUnknownKeys();
    UsageCheck.warnOfStarterValues(file, text, problems);
    problems.throwIfAny();

    String question =
        variablesEntry.orElseThrow().content() + correlations.map(YamlEntry::content).orElse("");
    return new Study(
        new Study.Source(name, file, sha256, text, question, problems.warnings()),
        variables.stream().map(RandomVariable::name).toList(),
        joint.orElseThrow(),
        formulas,
        model,
        analyses,
        run,
        targetBeta);
  }

  private String name() {
    String stem = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    return root.get("name").flatMap(YamlEntry::text).filter(name -> !name.isBlank()).orElse(stem);
  }

  /** A probability taken for an index would let nearly every structure pass. */
  private static Optional<Double> targetBeta(YamlEntry target) {
    Optional<Double> beta = target.number();
    beta.filter(value -> 0 < value && value <= LARGEST_USUAL_PF)
        .ifPresent(
            pf ->
                target.warn(
                    "this looks like a probability, but is read as a reliability index. For that Pf, write target_beta: "
                        + Numbers.beta(StandardNormal.inverseSurvival(pf))));
    return beta;
  }

  private List<RandomVariable> variables(YamlEntry section) {
    List<YamlEntry> entries = section.section().map(YamlMap::entries).orElse(List.of());
    if (entries.size() > MOST_VARIABLES) {
      section.error(
          entries.size() + " variables are over the limit of " + MOST_VARIABLES + ". Use fewer.");
      problems.throwIfAny();
    }
    if (entries.isEmpty() && (section.isEmpty() || section.isSection())) {
      section.error(
          "there are none. Add one, such as X: {distribution: normal, mean: 1, std: 0.1}");
    }
    List<RandomVariable> variables = new ArrayList<>();
    for (YamlEntry entry : entries) {
      names.declare(entry, SymbolTable.Kind.VARIABLE);
      VariableKeys.read(entry)
          .ifPresent(distribution -> variables.add(new RandomVariable(entry.key(), distribution)));
    }
    return variables;
  }

  private void declareOutputs(YamlEntry model) {
    model
        .section()
        .flatMap(section -> section.get("outputs"))
        .filter(YamlEntry::isSection)
        .flatMap(YamlEntry::section)
        .ifPresent(
            outputs -> outputs.entries().forEach(o -> names.declare(o, SymbolTable.Kind.OUTPUT)));
  }

  /** A later standard normal variable never moves an earlier physical one, so it costs no run. */
  private static List<RandomVariable> deckFirst(List<RandomVariable> all, Set<String> inDeck) {
    return all.stream().sorted(Comparator.comparing(v -> !inDeck.contains(v.name()))).toList();
  }
}
