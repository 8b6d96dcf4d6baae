package dev.limen.study;

import dev.limen.execution.ModelDefinition;
import dev.limen.execution.RunSettings;
import dev.limen.expression.Formulas;
import dev.limen.probability.JointDistribution;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A checked study.
 *
 * @param variableNames in the order of the file, which may differ from that of {@code variables}
 * @param distributions the keyword of each variable's family
 * @param models none when the limit state is a formula
 */
public record Study(
    StudySource source,
    List<String> variableNames,
    JointDistribution variables,
    Map<String, String> distributions,
    Formulas formulas,
    List<ModelDefinition> models,
    List<Analysis> analyses,
    RunSettings run,
    @Nullable Double targetBeta) {

  /** Windows keeps these names for devices, with any extension. */
  private static final Pattern DEVICE = Pattern.compile("(?i)(con|prn|aux|nul|com\\d|lpt\\d) *\\.");

  private static final Pattern BEYOND_ASCII = Pattern.compile("\\P{ASCII}");

  /**
   * Where a study came from.
   *
   * @param question the variables and correlations without comments or layout
   */
  public record StudySource(
      String name, Path file, String sha256, String text, String question, List<String> warnings) {}

  public String name() {
    return source.name();
  }

  public String distributionOf(String variable) {
    return distributions.getOrDefault(variable, "");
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

  /** Of all models, in order. */
  public List<String> outputNames() {
    return models.stream().flatMap(model -> model.outputNames().stream()).toList();
  }

  public Study withAnalyses(List<Analysis> value) {
    return new Study(
        source, variableNames, variables, distributions, formulas, models, value, run, targetBeta);
  }

  public Study withRun(RunSettings value) {
    return new Study(
        source,
        variableNames,
        variables,
        distributions,
        formulas,
        models,
        analyses,
        value,
        targetBeta);
  }
}
