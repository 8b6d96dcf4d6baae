package dev.limen.study;

import dev.limen.diagnostic.Code;
import dev.limen.diagnostic.Diagnostic;
import dev.limen.execution.ModelDefinition;
import dev.limen.execution.RunSettings;
import dev.limen.expression.CompiledFormulas;
import dev.limen.expression.Formulas;
import dev.limen.io.BadInputException;
import dev.limen.probability.JointDistribution;
import dev.limen.probability.RandomVariable;
import dev.limen.study.method.MethodName;
import dev.limen.study.model.CoarseModel;
import dev.limen.study.model.OutputLabel;
import dev.limen.study.seismic.HazardCurve;
import dev.limen.study.variables.FieldDefinition;
import dev.limen.study.yaml.Spelling;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A checked study.
 *
 * @param models none when the limit state is a formula
 */
public record Study(
    StudySource source,
    RandomInputs random,
    Formulas formulas,
    List<ModelDefinition> models,
    List<CoarseModel> coarse,
    List<Analysis> analyses,
    RunSettings run,
    @Nullable Double targetBeta) {

  /** Windows keeps these names for devices, with any extension. */
  private static final Pattern DEVICE = Pattern.compile("(?i)(con|prn|aux|nul|com\\d|lpt\\d) *\\.");

  private static final Pattern BEYOND_ASCII = Pattern.compile("\\P{ASCII}");

  /**
   * Where a study came from.
   *
   * @param question the variables, fields, correlations, system and evidence, without comments or
   *     layout
   * @param reported the outputs, and then the definitions that are shown like them
   */
  public record StudySource(
      String name,
      Path file,
      String sha256,
      String text,
      String question,
      Map<String, StudyTable> tables,
      List<Observation> given,
      Map<String, OutputLabel> reported,
      List<String> shown,
      List<Diagnostic> diagnostics) {
    public List<String> warnings() {
      return Diagnostic.texts(diagnostics);
    }

    private StudySource with(Diagnostic warning) {
      List<Diagnostic> all = Stream.concat(diagnostics.stream(), Stream.of(warning)).toList();
      return new StudySource(
          name, file, sha256, text, question, tables, given, reported, shown, all);
    }
  }

  public String name() {
    return source.name();
  }

  public JointDistribution variables() {
    return random.joint();
  }

  /** In the order that methods use, with the terms of the fields. */
  public List<String> variableNames() {
    return variables().variables().stream().map(RandomVariable::name).toList();
  }

  /**
   * This study at other values of some constants.
   *
   * @throws dev.limen.io.BadInputException if a distribution cannot have the parameters that follow
   */
  public Study at(Map<String, Double> constants) {
    Formulas changed = formulas.withConstants(constants);
    RandomInputs moved =
        Collections.disjoint(constants.keySet(), random.constants())
            ? random
            : random.reader().apply(changed.constants());
    return new Study(source, moved, changed, models, coarse, analyses, run, targetBeta);
  }

  /** With the discrete variables fixed at their values in a point of standard space. */
  public Study givenCase(double[] point) {
    return with(variables().givenCase(point), formulas);
  }

  /** With other distributions of the same variables, and other formulas. */
  public Study with(JointDistribution joint, Formulas others) {
    return new Study(source, random.with(joint), others, models, coarse, analyses, run, targetBeta);
  }

  public List<Observation> given() {
    return source.given();
  }

  /** The terms of a field that are variables. */
  public List<String> keptTerms(FieldDefinition field) {
    return field.termNames().stream()
        .filter(term -> !formulas.constants().containsKey(term))
        .toList();
  }

  /** The others, which are zero. */
  public List<String> cutTerms(FieldDefinition field) {
    return field.termNames().stream().filter(formulas.constants()::containsKey).toList();
  }

  /** With some of the {@link #cutTerms} as further variables, after the present ones. */
  public Study withTerms(List<String> terms) {
    Map<String, Double> constants = new LinkedHashMap<>(formulas.constants());
    terms.forEach(constants::remove);
    var changed =
        new Formulas(constants, formulas.definitions(), formulas.limitStates(), formulas.system());
    return new Study(
        source, random.withTerms(terms), changed, models, coarse, analyses, run, targetBeta);
  }

  public DeckValues deckValues() {
    return new DeckValues(formulas, variables().variables());
  }

  /** The default folder for results: the study's name, made safe for any file system. */
  public Path outFolder() {
    return outFolder(source.file(), name());
  }

  static Path outFolder(Path file, String name) {
    String safe = name.replaceAll("[\\\\/:*?\"<>|\\p{Cntrl}]", "_").replaceFirst("^\\.", "_");
    // File systems limit a name to 255 bytes, and a character takes up to four.
    int end = safe.offsetByCodePoints(0, Math.min(60, safe.codePointCount(0, safe.length())));
    String folder = safe.substring(0, end) + ".limen";
    if (file.getFileSystem().getSeparator().equals("\\") && DEVICE.matcher(folder).lookingAt()) {
      folder = "_" + folder;
    }
    try {
      return file.resolveSibling(folder);
    } catch (InvalidPathException unspellable) {
      // In the C locale, Java can name no file beyond ASCII.
      return file.resolveSibling(
          BEYOND_ASCII
              .matcher(folder)
              .replaceAll(letter -> Integer.toHexString(letter.group().codePointAt(0))));
    }
  }

  /** The variables, constants and defined names on which any rendered deck depends. */
  public Set<String> deckNames() {
    return models.stream()
        .flatMap(model -> deckNames(model).stream())
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  public Set<String> deckNames(ModelDefinition model) {
    return formulas.reach(model.deck().names().keySet());
  }

  /** Every name on which a limit state, an observation, an objective or a constraint depends. */
  public Set<String> namesInResults() {
    Set<String> used = formulas.reachOf(formulas.limitStateNames());
    given().forEach(observation -> used.addAll(formulas.reach(observation.names())));
    for (Analysis analysis : analyses) {
      analysis.query().terms().forEach(term -> used.addAll(formulas.reach(term.names())));
    }
    return used;
  }

  /** The files of data that it has read. */
  public List<Path> tables() {
    return Stream.of(
            random.dataFiles().stream(),
            random.standardFiles(),
            source.tables().values().stream().map(StudyTable::file),
            analyses.stream()
                .flatMap(each -> each.query().hazards().values().stream())
                .map(HazardCurve::file))
        .flatMap(files -> files)
        .distinct()
        .toList();
  }

  /** The models, then their coarse versions. */
  public List<ModelDefinition> allModels() {
    return Stream.concat(models.stream(), coarse.stream().map(CoarseModel::model)).toList();
  }

  /** Whether some model tells its capacity only by whether it converges. */
  public boolean paysForCollapse() {
    return models.stream()
        .filter(model -> model.onFailure() == ModelDefinition.OnFailure.FAIL)
        .anyMatch(
            model -> model.outputs().stream().noneMatch(named -> named.output().isCapacity()));
  }

  /**
   * Whether every analysis varies an intensity, so that failure at its own value is no surprise.
   */
  public boolean seeksFragility() {
    return analyses.stream().allMatch(each -> each.query() instanceof Analysis.Fragility);
  }

  /** The definitions under {@code show}, where they follow from a point and these outputs. */
  public Map<String, Double> shownAt(double[] physical, Map<String, Double> outputs) {
    List<String> shown =
        source.reported().keySet().stream().filter(formulas.definitions()::containsKey).toList();
    List<String> given = Stream.concat(variableNames().stream(), outputNames().stream()).toList();
    double[] row =
        DoubleStream.concat(
                Arrays.stream(physical),
                outputNames().stream().mapToDouble(name -> outputs.getOrDefault(name, Double.NaN)))
            .toArray();
    double[] values =
        new CompiledFormulas(formulas, given, List.of(), Set.copyOf(shown))
            .valuesOf(shown, row, Map.of());
    Map<String, Double> found = new LinkedHashMap<>();
    shown.forEach(name -> found.put(name, values[found.size()]));
    found.values().removeIf(value -> !Double.isFinite(value));
    return found;
  }

  /** Of all models, in order. */
  public List<String> outputNames() {
    return models.stream().flatMap(model -> model.outputNames().stream()).toList();
  }

  /** Why a method cannot take this study's kind of variables or system; empty if it can. */
  public Optional<String> obstacleTo(MethodName method) {
    String name = Spelling.keyword(method);
    if (!given().isEmpty() && method.isLocal()) {
      return Optional.of(
          name + " cannot take the evidence under 'given'. Use auto or a sampling method.");
    }
    if (variables().discrete().length > 0
        && (method == MethodName.FOSM || method == MethodName.REDUCED_MONTE_CARLO)) {
      return Optional.of(
          name
              + " cannot take discrete variables. Use auto, form, sorm, monte_carlo, importance_sampling or subset.");
    }
    if (!formulas.system().isSeries() && (method == MethodName.FOSM || method == MethodName.SORM)) {
      return Optional.of(
          name
              + " cannot take a system with all or at_least. Use auto, form or a sampling method.");
    }
    return Optional.empty();
  }

  /** Throws a {@link BadInputException} for a method that cannot take this study. */
  public Study withAnalyses(List<Analysis> value) {
    for (Analysis analysis : value) {
      Optional<String> obstacle = obstacleTo(analysis.methodName());
      if (analysis.query() instanceof Analysis.Lifetime && analysis.methodName().isLocal()) {
        obstacle =
            Optional.of(
                Spelling.keyword(analysis.methodName())
                    + " cannot take a lifetime. Use auto or a sampling method.");
      }
      if (obstacle.isPresent()) {
        throw new BadInputException(source.file(), 0, obstacle.get());
      }
    }
    var lostLife =
        new Diagnostic(
            Code.ONE_PERIOD_ONLY,
            "lifetime",
            "These results are for the study's own time, and not for its lifetime. For that, write a lifetime with each method under analyses.");
    StudySource told = hasLife(analyses) && !hasLife(value) ? source.with(lostLife) : source;
    return new Study(told, random, formulas, models, coarse, value, run, targetBeta);
  }

  private static boolean hasLife(List<Analysis> analyses) {
    return analyses.stream().anyMatch(each -> each.query() instanceof Analysis.Lifetime);
  }

  public Study withRun(RunSettings value) {
    return new Study(source, random, formulas, models, coarse, analyses, value, targetBeta);
  }
}
