package dev.limen.analysis.question;

import dev.limen.analysis.binding.ConstantRange;
import dev.limen.analysis.system.Assessor;
import dev.limen.reliability.Method;
import java.util.List;
import java.util.OptionalLong;

/** What an analysis finds out about a study, from assessments at one or more sets of constants. */
public interface Question {
  /** The constants that it gives other values. */
  List<ConstantRange> varied();

  Answer answer(Assessor assessor);

  /** About how many times it costs the runs of one assessment. */
  int assessments();

  /** About how many runs it takes, if it has a method of its own. */
  default OptionalLong typicalRuns() {
    return OptionalLong.empty();
  }

  /** What it adds to the fingerprint, which has all keys of its analysis already. */
  Steering steering();

  /** Whether its headline passes or fails by the study's target. */
  default boolean checksTarget() {
    return true;
  }

  /** Whether a headline at which failure is more likely than not is no surprise. */
  default boolean expectsFailure() {
    return false;
  }

  /**
   * What steers a question from outside its own keys.
   *
   * @param methods those that it runs beside the analysis's own
   * @param values what it takes from elsewhere in the study
   */
  record Steering(List<Method> methods, List<Double> values) {
    static final Steering NONE = new Steering(List.of(), List.of());
  }
}
