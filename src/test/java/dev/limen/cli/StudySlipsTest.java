package dev.limen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.limen.study.StudyFile;
import dev.limen.study.yaml.Spelling;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ordinary slips in a study get a refusal or a warning with the right spelling. */
class StudySlipsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      decimal-comma-in-min        | 0 | write 1.35
      degrees-in-sin              | 0 | sin(x*pi/180)
      gumbel-negative-load        | 0 | gumbel_min
      pf-above-one                | 0 | truncate: [210, 390]
      pf-above-one                | 0 | practically 1
      ratio-limit-state           | 0 | R/S - 1
      ratio-limit-state           | 0 | At the design point R is
      deterministic-variable      | 2 | A fixed value belongs under constants
      square-bracket-formula      | 2 | round brackets only
      target-is-probability       | 2 | target_beta: 3.719
      valid-matrix-called-invalid | 2 | positive definite as written
      variables-as-list           | 2 | variables are not a list
      """)
  void eachCaseIsExplained(String name, int exitCode, String advice) throws IOException {
    Cli run = Cli.run("run", Cases.copy("study-slips/" + name, folder)).exitedWith(exitCode);
    assertThat(run.out() + run.err())
        .contains(advice)
        .doesNotContain(Cases.TRUSTED, "unknown", "missing pairs");
  }

  @Test
  void aDeckIsNoStudy() throws IOException {
    Path deck = Cases.copy("study-slips/deck-given-as-study", folder).resolveSibling("beam.inp");
    assertThat(Cli.run("run", deck).exitedWith(2).err())
        .contains("this is a deck, not a study", "limen init " + deck);
  }

  /** A semicolon stands for a line end, and no advice for a study without a slip. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      limit_state: max(R - 1,200.5, S)                       | write 1200.5
      define: {m: 'min(R, 2,5*S)'};limit_state: m - S        | write 2.5
      limit_state: S/R                                       | 1 - S/R
      define: {sf: R/(c*S)};limit_state: sf                  | sf - 1
      limit_state: min(R/S, R - S)                           | a bare ratio
      limit_state: (R + c)/abs(S)                            | a bare ratio
      limit_state: R*tan(45 + c/2) - S                       | tan(x*pi/180)
      limit_state: R - S*cos(R)                              | cos(x*pi/180)
      limit_state: R - S;target_beta: 0.999                  | target_beta: 3.090
      limit_state: R - S;target_beta: -3.8                   | target_beta: 3.8
      limit_state: R - c*S;analyses: [{sweep: {constant: c, values: [1, 1,5, 2]}}] | write 1.5
      limit_state: R - c*S;analyses: [{sweep: {constant: c, values: [1,2,1,4]}}]   | write 1.2
      limit_state: R - c*S;analyses: [{sweep: {constant: c, values: [1,2,3]}}]     |
      limit_state: if(S>1,2,3)*R - max(S,0) - min(1.5,2*S)   |
      limit_state: (R - S)/R                                 |
      limit_state: log(R/S)                                  |
      define: {g: R - S};limit_state: g/R                    |
      limit_state: R/S - 1                                   |
      limit_state: R*sin(R*pi/180) - S*cos(R*S) + sin(c)     |
      limit_state: R - S;target_beta: 0.5                    |
      """)
  void othersOfTheirKindAreTooAndSoundStudiesAreNot(String rest, String advice) throws IOException {
    List<String> warnings =
        StudyFile.load(Studies.formula(folder, rest.replace(';', '\n'))).source().warnings();
    assertThat(warnings)
        .hasSize(advice == null ? 0 : 1)
        .allMatch(warning -> warning.contains(advice));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      gumbel, mean: 300, std: 30               | X - 250 | Use gumbel_min or weibull
      gumbel_min, mean: 100, std: 20           | 140 - X | Use gumbel.
      normal, mean: 10, std: 3                 | X^3     | cannot be zero
      normal, mean: 10, std: 3                 | X + 1   | cannot be zero
      lognormal, mean: 300, std: 30            | X - 200 |
      normal, mean: 1, std: 3                  | X + 8   |
      normal, mean: 0, std: 1, truncate: [0, inf] | 3 - X |
      """)
  void aDesignPointWhereNoFailureBelongsIsAWarning(
      String variable, String limitState, String advice) throws IOException {
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            "variables: {X: {distribution: " + variable + "}}\nlimit_state: " + limitState);
    Cli run = Cli.run("run", study).exitedWith(0);
    assertThat(run.out()).contains(advice == null ? Cases.TRUSTED : advice);
  }

  @ParameterizedTest
  @CsvSource({
    "median, mean,",
    "mean, min,",
    "step, set,",
    "mode, node,",
    "P, E,",
    "A2, A1,",
    "logistic, lognormal,",
    "maen, mean, mean",
    "distrbution, distribution, distribution",
    "e, E, E"
  })
  void onlyAMisspellingGetsAGuess(String typed, String known, String guess) {
    assertThat(Spelling.suggest(typed, List.of(known)))
        .startsWith(guess == null ? "Known" : "Did you mean '" + guess);
  }
}
