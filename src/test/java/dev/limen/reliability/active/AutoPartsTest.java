package dev.limen.reliability.active;

import static org.assertj.core.api.Assertions.assertThat;

import dev.limen.reliability.Method;
import dev.limen.reliability.RecordingMonitor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class AutoPartsTest {
  private static final List<String> PROBLEMS =
      List.of("mostly-failed", "steep-oblique-5", "two-horns");
  private static final Map<String, List<Double>> WHOLE = new HashMap<>();
  private static final Pattern NUMBER = Pattern.compile("(?<![\\w.])\\d[\\d_.]*(e-?\\d+)?");

  /** Comments, texts, and the named constants of mathematics and of the vector's layout. */
  private static final String NOT_TUNING =
      "(?s)/\\*.*?\\*/|//[^\n]*|\"[^\"\n]*\"|"
          + "\\b(Z95|PERCENT|UNIFORM_VARIANCE|LINEAR|SQUARES|QUADRATIC|SMOOTH|ROUGH|NOISE|WARP_WIDTH|INVERSE_LENGTH|SHARED) = [^;]*;";

  @ParameterizedTest
  @EnumSource(
      value = AutoPart.class,
      mode = EnumSource.Mode.EXCLUDE,
      names = {"HOT_SPOTS", "PROGRESS", "MECHANISM_PROBES", "CASE_PROBES"})
  void theBenchmarkSwitchesEachPartOffAloneAndThatChangesTheRuns(AutoPart part) {
    Set<AutoPart> others = EnumSet.complementOf(EnumSet.of(part));

    assertThat(AutoVariant.all())
        .filteredOn(variant -> variant.parts().equals(others))
        .singleElement()
        .matches(variant -> PROBLEMS.stream().anyMatch(name -> differs(variant, name)));
  }

  @Test
  void theVariantWithAllPartsIsTheDefaultMethod() {
    assertThat(PROBLEMS).noneMatch(name -> differs(AutoVariant.all().get(0), name));
  }

  private static boolean differs(Method variant, String problem) {
    return !estimates(variant, problem)
        .equals(WHOLE.computeIfAbsent(problem, name -> estimates(Auto.defaults(), name)));
  }

  private static List<Double> estimates(Method method, String problem) {
    RecordingMonitor monitor = new RecordingMonitor();
    method.run(HardProblems.named(problem).limitState().get().limitedTo(70), monitor.context(1));
    return monitor.estimates.stream().map(estimate -> estimate.interval().upper()).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"reliability/active", "surrogate"})
  void tuningNumbersStandOnlyInTheTuningClasses(String folder) throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/main/java/dev/limen", folder))) {
      for (Path file : files.filter(f -> !f.toString().matches(".*(Tuning|Auto).java")).toList()) {
        String code = Files.readString(file).replaceAll(NOT_TUNING, "");
        assertThat(NUMBER.matcher(code).results().map(MatchResult::group))
            .as("%s", file)
            .isSubsetOf("0", "1", "2", "1.0", "2.0");
      }
    }
  }
}
