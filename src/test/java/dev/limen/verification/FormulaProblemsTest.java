package dev.limen.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.limen.Result;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaProblemsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"auto", "importance_sampling", "form"})
  void pfIsThatOfTheClosedForm(String method) {
    for (FormulaProblems.ExactStudy problem : FormulaProblems.ALL) {
      Result result = problem.run(method, folder);

      assertThat(result.pf().orElseThrow())
          .as(problem.title())
          .isCloseTo(problem.pf(), withinPercentage(100 * FormulaProblems.ALLOWED));
      assertThat(result.warnings()).as(problem.title()).isEmpty();
    }
  }
}
