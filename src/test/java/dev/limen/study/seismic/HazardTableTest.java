package dev.limen.study.seismic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.limen.study.StudyFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each table has the rates 0.01, 0.002 and 0.0004 at 0.1, 0.2 and 0.4. A bar ends a line. */
class HazardTableTest {
  @TempDir Path folder;

  private HazardCurve read(String table, @Nullable String keys) throws IOException {
    Files.writeString(folder.resolve("h.csv"), table.replace('|', '\n'));
    String study =
        """
        variables: {C: {distribution: normal, mean: 1, std: 0.1}}
        constants: {Sa: 1}
        limit_state: C - Sa
        analyses: [{fragility: {constant: Sa, between: [0.1, 2], hazard: %s}}]
        """
            .formatted(keys == null ? "h.csv" : "{file: h.csv, " + keys + "}");
    return StudyFile.parse(folder.resolve("s.yaml"), study, null)
        .analyses()
        .get(0)
        .query()
        .hazards()
        .get("Sa");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      quoteCharacter = '~',
      value = {
        "0.1,0.01|0.2,0.002|0.4,0.0004 >",
        "# Probabilistic hazard of site 3a|0.1,0.01|0.2,0.002|0.4,0.0004 >",
        "annual rate,Sa|0.01,0.1|0.002,0.2|0.0004,0.4 >",
        "lambda;level|0,0004;0,4|0,002;0,2|0,01;0,1 >",
        "Return period (years),Sa(0.8s) [g]|100,0.1|500,0.2|2500,0.4 >",
        "Sa,AEP (1 in X)|0.1,100|0.2,500|0.4,2500 >",
        "Sa,years|0.1,100|0.2,500|0.4,2500 >",
        "IML,probability of exceedance in 50 years|0.01,1|0.1,0.393469|0.2,0.0951626|0.4,0.0198013|9,0 >",
        "Sa,PoE in 50 yr (%)|0.1,39.3469|0.2,9.51626|0.4,1.98013 >",
        "Sa,chance|0.1,39.3469%|0.2,9.51626%|0.4,1.98013% > probability_in: 50",
        "# PoE in 50 years|0.1,0.393469|0.2,0.0951626|0.4,0.0198013 > probability_in: 50",
        "0.1,0.393469|0.2,0.0951626|0.4,0.0198013 > probability_in: 50",
        "Sa,annual probability of exceedance|0.1,0.00995017|0.2,0.001998|0.4,0.00039992 >",
        "Sa,rate per 1000 years|0.1,10|0.2,2|0.4,0.4 >",
        "PGA,Sa,return period,annual frequency|1,0.1,99,0.01|2,0.2,499,0.002|3,0.4,2499,0.0004 >",
        "Sa,mean,q84|0.1,0.01,0.02|0.2,0.002,0.004|0.4,0.0004,0.001 >",
        "Sa,soil,rock|0.1,0.02,0.01|0.2,0.004,0.002|0.4,0.001,0.0004 > column: rock",
        "RP,T1,T2|100,0.1,1|500,0.2,2|2500,0.4,3 > ~levels: T1, column: RP~",
        "Sa (g),0.1,0.2,0.4|annual rate,0.01,0.002,0.0004 >",
        "0.1,0.2,0.4|0.01,0.002,0.0004 >",
        "return period,100,500,2500|Sa,0.1,0.2,0.4 >",
        "lon,lat,0.1,0.2,0.4|-118.2,34,0.01,0.002,0.0004 >",
        "#,,,\"investigation_time=50.0, imt='SA(0.8)'\"|lon,lat,depth,poe-0.1,poe-0.2,poe-0.4|9.1,45,0,0.393469,0.0951626,0.0198013 >",
      })
  void eachExportGivesTheSameRates(String table, @Nullable String keys) throws IOException {
    HazardCurve hazard = read(table, keys);
    assertThat(hazard.rates().keySet()).containsExactly(0.1, 0.2, 0.4);
    assertThat(hazard.rate(0.1)).isCloseTo(0.01, withinPercentage(0.01));
    assertThat(hazard.rate(Math.sqrt(0.08))).isCloseTo(Math.sqrt(8e-7), withinPercentage(0.01));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        "Sa,annual rate|0.1,0.01|0.2,0.002 > probability_in: 50 > contradicts probability_in",
        "Sa,PoE in 30 years|0.1,0.1|0.2,0.02 > probability_in: 50 > contradicts probability_in",
        "Sa,probability of exceedance|0.1,0.1|0.2,0.02 > > in how many years",
        "Sa,PoE in 50 years|0.1,10|0.2,2 > > add % to its heading",
        "Sa,return period|0.1,0.01|0.2,0.002 > > must fall",
        "0.1,100|0.2,500 > > holds return periods",
        "Sa,P50|0.1,0.1|0.2,0.02 > > in how many years",
        "# Probability of exceedance in 50 years|0.1 0.1|0.2 0.02 > > speaks of probabilities",
        "PoE in 30 years|Sa,mean|0.1,0.1|0.2,0.02 > probability_in: 50 > speaks of probabilities",
        "# investigation time 50 years|IML,Mean|0.1,0.1|0.2,0.02 > > speaks of probabilities",
        "Sa,return period (kyr)|0.1,0.1|0.2,0.5 > > has a factor",
        "Sa,rate (1/century)|0.1,1|0.2,0.2 > > has a factor",
        "Sa,median rate,mean + sigma rate|0.1,0.01,0.02|0.2,0.002,0.004 > > which column to read",
        "Sa,frequency (x 1e-4)|0.1,10|0.2,2 > > has a factor",
        "Sa,rate [10^-3 / yr]|0.1,10|0.2,2 > > has a factor",
        "Sa (%g),rate|10,0.1|20,0.02 > > has a factor",
        "Sa,soil,rock|0.1,0.02,0.01|0.2,0.004,0.002|0.4,0.001,0.0001 > > one of 'soil', 'rock'",
        "lon,lat,poe-0.1,poe-0.2,poe-0.4|9,45,0.4,0.1,0.02|9,46,0.5,0.2,0.03 > > that of your site",
        "lon,lat,poe-0.1,poe-0.2,poe-0.4|9,45,0.4,0.1,0.02 > > in how many years",
      })
  void aHeadingThatContradictsTheReadingIsRefused(
      String table, @Nullable String keys, String cause) {
    assertThatThrownBy(() -> read(table, keys)).hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        "# Hazard curve for PGA|Ground motion (g),rate > true",
        "# SA(1.0 s) on rock|level,rate > true",
        "# SA(0.8 s) on rock|level,rate > false",
        "# Scaled from the PGA|Sa,rate > false"
      })
  void aTitleMayNameTheIntensity(String top, boolean contradicts) throws IOException {
    assertThat(
            read(top + "|0.1,0.01|0.2,0.002", null)
                .contradiction(new RecordScaling("Sa", 0.8, 0.05))
                .isPresent())
        .isEqualTo(contradicts);
  }

  @Test
  void anotherColumnDoesNotNameTheIntensity() throws IOException {
    assertThat(read("PGA,IM,rate|1,0.1,0.01|2,0.2,0.002", "levels: IM").heading()).isEqualTo("IM");
  }

  @ParameterizedTest
  @CsvSource({
    "PGA (g), 0.8, true",
    "SA(1.0), 0.8, true",
    "Sa (m/s2), 0.8, true",
    "Sa, 0, true",
    "SA(0.8), 0.8, false",
    "Sa(T1) [g], 0.8, false",
    "PGA, 0, false",
    "level, 0, false"
  })
  void theHazardMustBeOfTheIntensityThatScalesTheRecords(
      String heading, double period, boolean contradicts) {
    assertThat(
            new HazardCurve(folder, heading, new TreeMap<>())
                .contradiction(new RecordScaling("Sa", period, 0.05))
                .isPresent())
        .isEqualTo(contradicts);
  }
}
