package dev.limen.solver.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.limen.model.OutputValue;
import dev.limen.solver.ResultFixture;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableResultsTest {
  private static final String LAST = "{file: t, column: 2, row: last}";

  private ResultFixture fixture;

  @BeforeEach
  void writeTable(@TempDir Path folder) {
    fixture = ResultFixture.command(folder).result("t", "0.5 -3.25 1.00\n1.0 2.50 2.00\n");
  }

  @Test
  void choosesRowsColumnsAndReductions() {
    assertThat(fixture.printed(LAST)).isEqualTo(new OutputValue(2.5, 0.01));
    assertThat(fixture.value("{file: t, column: 2, row: 1}")).isEqualTo(-3.25);
    assertThat(fixture.value("{file: t, column: 2, reduce: max}")).isEqualTo(2.5);
    assertThat(fixture.value("{file: t, column: 2, reduce: min}")).isEqualTo(-3.25);
    assertThat(fixture.value("{file: t, column: 2, reduce: max_abs}")).isEqualTo(3.25);
    OutputValue sum = fixture.printed("{file: t, column: [2, 3], reduce: sum}");
    assertThat(sum.value()).isEqualTo(2.25);
    assertThat(sum.resolution()).isCloseTo(0.02, within(1e-12));
  }

  @Test
  void aSingleNumberNeedsNoColumnOrRow() {
    assertThat(fixture.result("t", "42.5").value("{file: t}")).isEqualTo(42.5);
  }

  @Test
  void aChoiceThatMissesSaysWhatIsThere() {
    assertThat(fixture.unmatched("{file: t, column: 2}"))
        .contains("2 rows of 3 columns", "row: last");
    assertThat(fixture.unmatched("{file: t, column: 2, row: 3}")).contains("no row 3");
    assertThat(fixture.unmatched("{file: t, column: 4, row: 1}")).contains("from 1 to 3");
    assertThat(fixture.unmatched("{file: t, row: 1}")).contains("from 1 to 3");
    assertThat(fixture.broken("{file: u}"))
        .isEqualTo("the solver did not write u; the run's folder holds t");
  }

  @Test
  void noReductionHidesAValueThatIsNotFinite() {
    assertThat(fixture.result("t", "1\nnan\n3\n").value("{file: t, reduce: max}")).isNaN();
    assertThat(fixture.result("t", "1\ninf\n3\n").value("{file: t, reduce: min}")).isInfinite();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\uFEFF1 2.0\r\n2 210000.\r\n",
        "1 2.0\r2 2.1D5",
        "Results of run 3\n\ntime [s]   drift µ\n----- -----\n1 2.0\n\n2 2.1e5\n",
        "# 1 2\n1 2.0\n% note 7\n2 2.1e5\nend of table\n",
        "1 2.0\n2 2.1e5\n----- -----\nAnalysis complete\n",
        "time,drift\n1,2.0\n2,210000\n,\n",
        "node 21\n1 2.0\n2 2.1e5\n",
        "1, 2.0,\n2, 2.1e5,\n",
        "sep=;\nt;d\n1;2.0\n2;2.1e5\n",
        "\"t, s\",\"d\"\n\"1\",\"2.0\"\n\"2\",\"2.1e5\"\n",
        "t\td\n1\t2.0\n2\t2.1e5\n",
        "1\t2.0\t3\t4\n2\t2.1e5\t\t4\n",
        "name value\nroot 2.0\ntip 2.1e5\n",
        "1,2.0,OK\n2,2.1e5,OK\n",
        "<?xml version=\"1.0\"?><OpenSees><Data>\n 1 2.0 \n 2 2.1e5 \n</Data></OpenSees>",
      })
  void aTableMayBeSavedInManyWays(String text) {
    assertThat(fixture.result("t", text).value(LAST)).isEqualTo(210000);
    assertThat(fixture.value("{file: t, column: 2, row: 1}")).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
  void aTableMayHaveAnyEncoding(String encoding) throws IOException {
    Files.writeString(fixture.run("t"), "t °C\r\n1 2.5\r\n", Charset.forName(encoding));

    assertThat(fixture.value(LAST)).isEqualTo(2.5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,5 1,25\n",
        "1;0,5\n",
        "1\t0,5\n",
        "\"1\",\"0,5\"\n",
        "1 1,234.5\n",
        "0,5\n1,25\n",
        "drift\n0,5\n",
        "1 2\n2 0,5\n"
      })
  void aDecimalCommaIsRefusedByName(String text) {
    assertThat(fixture.result("t", text).unmatched("{file: t, column: 1, row: last}"))
        .contains("decimal comma");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 2\n2 ******\n",
        "1 ******\n2 3\n",
        "n/a 0.5\n2 3\n",
        "#DIV/0!,0.5\n2,3.0\n",
        "1 2\nTotal 2\n",
        "1 2\nnext table\n3 4\n",
        "2\n1 2\n3 4\n",
        "1 2\n3\n5 6\n",
        "1 2\n*** ***\n"
      })
  void aFileWhoseRowsAreNotClearIsRefused(String text) {
    assertThat(fixture.result("t", text).unmatched(LAST)).containsPattern("line \\d of t");
  }

  @Test
  void aShortOrEmptyFileIsABrokenRun() {
    assertThat(fixture.result("t", "1 2 3\n4 5").broken(LAST)).contains("line 2", "cut short");
    assertThat(fixture.result("t", "").broken(LAST)).contains("without rows");
    assertThat(fixture.result("t", "time drift\n").broken(LAST))
        .contains("without rows", "time drift");
    assertThat(fixture.result("t", "<?xml version=\"1.0\"?><OpenSees><Data>\n1 2\n").broken(LAST))
        .contains("cut short");
    assertThat(fixture.result("t.bin", "12345678\n1234").broken("{file: t.bin}"))
        .contains("cut short");
  }

  @Test
  void xmlCannotPullInOtherFiles() {
    String entity =
        "<!DOCTYPE a [<!ENTITY e SYSTEM \""
            + fixture.result("other", "7 7").run("other").toUri()
            + "\">]>";
    fixture.result(
        "t", "<?xml version=\"1.0\"?>" + entity + "<OpenSees><Data>&e;</Data></OpenSees>");

    assertThat(fixture.broken(LAST)).contains("not XML");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "member,length,stress\nPier 1,12.0,925.5\nPier 2,14.5,241.2\n",
        "member,length,stress\nPier 1,12,925.5\n",
        "node,label,stress\n1,,925.5\n2,mid,241.2\n3,right,187.7\n",
        "member   length   stress\nPier 1   12.0   925.5\nPier 2   14.5   241.2\n",
        "Pier 1\t12.0\t925.5\nDeck\t14.5\t241.2\n",
        "node,label,stress,note\n1,\"two\nlines\",925.5,\n2,mid,241.2,ok\n",
        "     x      y\n0  1.5  925.5\n1  2.5  241.2\n",
        "Load 1.5; span 3.0\nt [s]  u [m]  stress [MPa]\n1 2.0 925.5\n"
      })
  void labelsMayHoldBlanksAndDigitsOrBeEmpty(String text) {
    assertThat(fixture.result("t", text).value("{file: t, column: 3, reduce: max}"))
        .isEqualTo(925.5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "node place stress\n1 left *******\n2 mid 241.2\n",
        "place side stress\nleft top N/A\nmid top 241.2\n",
        "node place u stress\n1 left 5.000E-01-1.250E-02\n2 mid 1.0 241.2\n",
        "t,u\n1,0,5\n2,0,7\n",
        "a,b,c,d\n1,2,3\n",
        "member length stress\nPier 1 12.0 925.5\nPier 2 14.5 241.2\n",
        "1,2.0,3.0\n2 3.0 4.0\n",
        "1 2.0 3.0\n2;3.0;4.0\n",
        "#1,12.0,925.5\nB,14.5,241.2\n"
      })
  void aFirstRowAHeaderOrASeparatorThatDoesNotFitIsRefused(String text) {
    assertThat(fixture.result("t", text).unmatched("{file: t, column: 3, reduce: max}"))
        .containsPattern("line \\d of t");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 1.0000\n2 2.000",
        "1 1.5e-03\n2 2.5e-0",
        "1 1.5e-03\n2 2.5",
        "1 1.5\n2 2.5e",
        "1 1.5\n2 -",
        "1 0.1234567890123\n2 0.2468"
      })
  void aFileThatStopsInsideANumberIsBroken(String text) {
    assertThat(fixture.result("t", text).broken(LAST)).contains("cut short");
    assertThat(fixture.broken("{file: t, pattern: '\\d (\\S+)', row: last}")).contains("cut short");
  }

  @Test
  void aLastNumberThatMayBeCutIsAWarning() {
    assertThat(fixture.result("t", "1 1.23456\n2 2.3456").warnings(LAST))
        .singleElement()
        .asString()
        .contains("no line end");
    assertThat(fixture.result("t", "1 1.23456\n2 2.34567").warnings(LAST)).isEmpty();
  }

  @Test
  void aTimeThatComesTwiceIsChosenByItsPass(@TempDir Path folder) {
    ResultFixture run = ResultFixture.command(folder).result("t.out", "0 0\n1 10\n0 10\n1 30\n");

    assertThat(run.unmatched("{file: t.out, column: 2, time: 0.5}")).contains("more than once");
    assertThat(run.value("{file: t.out, column: 2, time: 0.5, row: 1}")).isEqualTo(5);
    assertThat(run.value("{file: t.out, column: 2, time: 0.5, row: last}")).isEqualTo(20);
    run.result("t.out", "0.1 1\n1 10\n0.25 15\n0.5 20\n");
    assertThat(run.unmatched("{file: t.out, column: 2, time: 0.2}")).contains("more than once");
    assertThat(run.value("{file: t.out, column: 2, time: 0.2, row: last}")).isEqualTo(14);
  }
}
