package dev.limen.model;

import dev.limen.diagnostic.Diagnostic;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * What a model gives for one point.
 *
 * @param outputs without an answer, only what the run gave before it stopped. A model gives them by
 *     name; a solver's reader and the store hold them by the key of each output, which does not
 *     depend on a study
 * @param diagnostics what speaks against an answer
 * @param complaint why there is no answer, in the solver's own words if it has any
 */
public record Evaluation(
    EvaluationStatus status,
    Map<String, OutputValue> outputs,
    List<Diagnostic> diagnostics,
    String complaint,
    Provenance provenance) {

  private static final Pattern VARYING =
      Pattern.compile(
          "(?<!\\S)(?:\\w:\\\\|/)\\S*[/\\\\]|(?<![\\w.])[-+]?\\.?\\d[\\d.]*+(?:[eE][-+]?\\d++)?");

  public static Evaluation answered(
      Map<String, OutputValue> outputs, List<Diagnostic> diagnostics) {
    return new Evaluation(EvaluationStatus.ANSWERED, outputs, diagnostics, "", Provenance.NO_RUN);
  }

  public static Evaluation unanswered(EvaluationStatus status, String complaint) {
    return new Evaluation(status, Map.of(), List.of(), complaint, Provenance.NO_RUN);
  }

  public static Evaluation broken(String complaint) {
    return unanswered(EvaluationStatus.BROKEN, complaint);
  }

  /** What is left of a warning without its numbers and folders: equal for warnings of one kind. */
  public static String kindOf(String warning) {
    return VARYING.matcher(warning).replaceAll("#");
  }

  public Evaluation from(Provenance origin) {
    return new Evaluation(status, outputs, diagnostics, complaint, origin);
  }

  /** The texts of the diagnostics. */
  public List<String> warnings() {
    return Diagnostic.texts(diagnostics);
  }

  /** Whether each output has a value, or a bound. */
  public boolean hasValues() {
    return isAnswered() || status == EvaluationStatus.LOWER_BOUND;
  }

  /** The same run, with other outputs and diagnostics. */
  public Evaluation with(Map<String, OutputValue> values, List<Diagnostic> found) {
    return new Evaluation(status, values, found, complaint, provenance);
  }

  /** With the status that it has for someone who needs only these outputs. */
  public Evaluation forOutputs(Collection<String> needed) {
    if (needed.isEmpty() || !outputs.keySet().containsAll(needed)) {
      return this;
    }
    boolean bounded =
        outputs.entrySet().stream()
            .anyMatch(each -> each.getValue().isLowerBound() && needed.contains(each.getKey()));
    return new Evaluation(
        bounded ? EvaluationStatus.LOWER_BOUND : EvaluationStatus.ANSWERED,
        outputs,
        diagnostics,
        complaint,
        provenance);
  }

  public boolean isAnswered() {
    return status == EvaluationStatus.ANSWERED;
  }

  /** The value of an output, or NaN if there is none. */
  public double value(String output) {
    OutputValue printed = outputs.get(output);
    return printed == null ? Double.NaN : printed.value();
  }

  /** The complaint and where to look, as sentences. */
  public String describe() {
    String sentence = complaint.endsWith(".") ? complaint : complaint + ".";
    String folder = provenance.folder();
    return folder.isEmpty() ? sentence : sentence + " Its files are in " + folder + ".";
  }
}
