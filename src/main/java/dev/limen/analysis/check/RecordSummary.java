package dev.limen.analysis.check;

import dev.limen.study.Study;
import dev.limen.study.variables.VariableDefinition;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One ground motion as it was read, before it is scaled. Accelerations are in g.
 *
 * @param sa null unless the records are scaled to a spectral acceleration
 */
public record RecordSummary(
    String variable, String file, double dt, int steps, double pga, @Nullable Double sa) {
  static List<RecordSummary> of(Study study) {
    List<RecordSummary> all = new ArrayList<>();
    for (VariableDefinition variable : study.random().variables()) {
      variable
          .records()
          .ifPresent(
              suite ->
                  suite
                      .motions()
                      .forEach(
                          (file, motion) ->
                              all.add(
                                  new RecordSummary(
                                      variable.name(),
                                      file,
                                      motion.dt(),
                                      motion.steps(),
                                      motion.pga(),
                                      suite
                                          .scaling()
                                          .filter(scaling -> scaling.period() > 0)
                                          .map(scaling -> scaling.measure(motion))
                                          .orElse(null)))));
    }
    return all;
  }
}
