package dev.limen.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.limen.io.DataSample.LeftOutLine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In these tables ~ ends a line, and ^ is a tab. */
class DataTableTest {
  @TempDir Path folder;

  private DataTable table(String text) throws IOException {
    Path file = folder.resolve("tests.csv");
    return DataTable.read(Files.writeString(file, text.replace('~', '\n').replace('^', '\t')));
  }

  private DataSample sample(String text, String column) throws IOException {
    DataTable table = table(text);
    return table.sample(table.find(column));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
      # Decimal marks
      id,x~a,31.200~b,33.450~c,29.800                @ x  @ 31.2 33.45 29.8
      x~31.200~33.450~29.800                         @ x  @ 31.2 33.45 29.8
      x~31~33.125~29.875                             @ x  @ 31 33.125 29.875
      id;x~a;31,200~b;33,450~c;29,800                @ x  @ 31.2 33.45 29.8
      id;x~a;0,125~b;1,250~c;31,2                    @ x  @ 0.125 1.25 31.2
      id;x~a;0.125~b;1.250~c;2.375                   @ x  @ 0.125 1.25 2.375
      w;x~2.5;31.200~2.6;33.450~2.4;29.800           @ x  @ 31.2 33.45 29.8
      id,x~a,"31,2"~b,"33,450"~c,"29,8"              @ x  @ 31.2 33.45 29.8
      w^x~2,5^31,200~2,6^33,450~2,4^29,800           @ x  @ 31.2 33.45 29.8
      x~31,2~33~29,8~30,1                            @ x  @ 31.2 33 29.8 30.1
      id x~a 31,2~b 33,4~c 29,8                      @ `` @ 31.2 33.4 29.8
      0,1 31,2~0,2 33,4~0,4 29,8                     @ 2  @ 31.2 33.4 29.8
      id;x~a;31.5~b;32,5~c;1,5E+01                   @ x  @ 31.5 32.5 15
      id;x~a;31.2000~b;33.450~c;29.800               @ x  @ 31.2 33.45 29.8
      x~３１．５~33~29                               @ x  @ 31.5 33 29
      # Thousands
      id,x~a,950~b,"1,200"~c,"1,050"                 @ x  @ 950 1200 1050
      x~950~1,200~1,050~980                          @ x  @ 950 1200 1050 980
      id;x~a;950~b;1.200~c;1.050                     @ x  @ 950 1200 1050
      w,x~2.5,"31,200"~2.6,"33,450"~2.4,"29,800"     @ x  @ 31200 33450 29800
      w;x~2,5;31.200~2,6;33.450~2,4;29.800           @ x  @ 31200 33450 29800
      id,x~a,"1,200.5"~b,"1,300"~c,"-1,250"          @ x  @ 1200.5 1300 -1250
      id;x~a;1.200,5~b;1.300~c;1.234.567             @ x  @ 1200.5 1300 1234567
      id;x~a;31 200~b;33\u202F450,5~c;29\u00A0800    @ x  @ 31200 33450.5 29800
      id x~a 31\u2009200~b 33\u2009450~c 950         @ x  @ 31200 33450 950
      id;x~a;31'200.5~b;33’450~c;950                 @ x  @ 31200.5 33450 950
      id,x~a,"1,23,456"~b,"98,765"~c,"1,02,000"      @ x  @ 123456 98765 102000
      x [N]~31 200~33 450~29 800                     @ x  @ 31200 33450 29800
      year  x~2015  31 200~2016  33 450~2017  950    @ x  @ 31200 33450 950
      id,x~7,312~3,298~5,305                         @ x  @ 312 298 305
      id x~1 312~2 298~3 305~4 301                   @ x  @ 312 298 305 301
      # Widths
      id,x,y~a,31,5~b,33~c,29,6                      @ x  @ 31 33 29
      id,x~a,31,~b,33,~c,29,                         @ x  @ 31 33 29
      id,x~a,31~b,33,cracked~c,29                    @ x  @ 31 33 29
      id x note~a 31~b 33 cracked at top~c 29 ok     @ x  @ 31 33 29
      core no  x   y~North wall  31  5~Pier  33  6   @ x  @ 31 33
      id w (mm) x [MPa] y~a 5 31 7~b 6 33 8          @ x  @ 31 33
      id,note,x~a,"two~lines",31~b,,33~c,,29         @ x  @ 31 33 29
      id;note;x~a;wet;31~b;";33~c;";29               @ x  @ 31 33 29
      |id|x|~|--|---|~|a|31|~|b|33|                  @ x  @ 31 33
      # Heads
      id,x~North wall,~South,35.1~East,29.8          @ x  @ 35.1 29.8
      id,w,x~North,,31.5~b,7,35.1~c,7,29.8           @ x  @ 31.5 35.1 29.8
      North,,31.5~b,7,35.1~c,7,29.8                  @ 3  @ 31.5 35.1 29.8
      North,lost,31~b,7,35.1~c,7,29.8                @ 3  @ 31 35.1 29.8
      id,w,x~North,lost,31~b,7,35.1~c,7,29.8         @ x  @ 31 35.1 29.8
      id,x~,MPa~a,31~b,33                            @ x  @ 31 33
      Cores of pier 3~Size;100~id;x;note~a;31;~b;33; @ x  @ 31 33
      Project;Bridge~id;x~a;31~b;33                  @ x  @ 31 33
      id;28 days~a;31~b;33                           @ 28 days @ 31 33
      id;2019;2020~a;31;32~b;33;34                   @ 2020 @ 32 34
      id;x~S1;31~S2;35~S3;29~S4;33~~Retest 2;30      @ x  @ 31 35 29 33 30
      id;x~S1;31~Pier;35~S3;29~S4;33~S5;36~Deck;30   @ x  @ 31 35 29 33 36 30
      w;x~240;31~236;35~251;29~244;33~;30            @ x  @ 31 35 29 33 30
      mix;x~C30;31~C30;35~C30;29~C30;33~other;30     @ x  @ 31 35 29 33 30
      id,7_days,28_days~C1,21,31~C2,25,35            @ 28 @ 31 35
      `#,x~1,31.2~2,35.4~3,29.8`                     @ x  @ 31.2 35.4 29.8
      x~30~31~32~33                                  @ x  @ 30 31 32 33
      # A column without a heading
      x^dir~1^24.4^W~2^27.8^SW~3^25.9^W              @ 2  @ 24.4 27.8 25.9
      id,x~a,31,ok~b,33,cracked~c,29,ok              @ x  @ 31 33 29
      # No run-outs, or those that have their sign
      id;x;end~a;31;failed~b;>40;run-out~c;33;failed @ x  @ 31 33
      x;n;end~31;900;failed~29;>2000;run-out         @ x  @ 31 29
      id;x;note~a;31;uncensored~b;33;suspended span  @ x  @ 31 33
      id;x;runout~a;31;1~b;33;4                      @ x  @ 31 33
      # Labels that name no summary
      id;x~Max bridge;31~Mean Creek;35~Sum Hill;29.5 @ x  @ 31 35 29.5
      year;kind;x~2015;max;31~2016;max;35            @ x  @ 31 35
      """)
  void aTableIsReadRight(String text, String column, String values) throws IOException {
    assertThat(sample(text, column).values())
        .containsExactly(Stream.of(values.split(" ")).mapToDouble(Double::parseDouble).toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
      id,x~a,"31,200"~b,"33,450"                     @ :2: '31,200' may be 31.2 or 31200
      x~31,200~33,450~29,800                         @ may be 31.2 or 31200
      id;x~a;31.200~b;33.450                         @ may be 31.2 or 31200
      id,x~a,950~b,1.200~c,980                       @ :3: '1.200' may be 1.2 or 1200
      id;x~a;950~b;1,200~c;980                       @ may be 1.2 or 1200
      id;x~a;31,2~b;33.125~c;29,8                    @ may be 33.125 or 33125
      id,x~2015,31,200~2016,33,450                   @ :2: this row has 3 cells and the header has 2
      id,x~2015,950~2016,1,200~2017,980              @ :3: this row has 3 cells
      id,x,note~2015,950,~2016,1,200,~2017,980,      @ :3: this row has 4 cells
      id,x,note~a,31,200,ok~b,33,450,ok              @ Remove thousands separators
      x,note~26,8,~27,9,~33,7,cracked                @ :4: this row has 3 cells
      id x note~a 31 200~b 33 450~c 29 800 ok        @ :4: this row has 4 cells
      w x y note~31 5 top split~7 33 6 ok~7 29 6     @ may stand in the wrong column
      a,950~b,1,200~c,1,100                          @ :1: this row has 2 cells
      id x~2015 31 200~2016 33 450                   @ this row has 3 cells
      x, MPa~31,2~33,4~29,8                          @ may hold one number or two
      failure x~31 200~33 450~29 800                 @ may hold one number or two
      31,2~33,4~29,8                                 @ may hold one number or two
      id w x y~a 28 31 5~b 33 6~c 28 29 7            @ :3: this row has 3 cells and the header has 4
      id w x y~b 33 6~a 28 31 5~c 28 29 7            @ :2: this row has 3 cells
      id w x~a 28 31~b 33~c 29                       @ :3: this row has 2 cells
      id w x~a 28 31~North wall 28 33~c 28 29        @ :3: this row has 4 cells
      id;w;x~a;28;31~b;1;28;33~c;28;29               @ :3: this row has 4 cells
      id^^w^x~a^^28^31~Abutment^28^33~c^^28^29       @ :3: this row has 3 cells
      core no w x y~a 28 31 5~b 28 33 6              @ no header with one heading for each column
      id,x~North,ca. 31~b,33~c,29                    @ :2: 'ca. 31' is not a number
      x~#DIV/0!~33~29                                @ :2: '#DIV/0!' is not a number
      x~inf~33~29                                    @ :2: 'inf' is not a number
      id,x~S1,broken~S2,33~S3,29                     @ :2: 'broken' is not a number
      id,w,x~a,7,31 MPa~b,7,33 MPa                   @ :2: '31 MPa' is not a number
      id;x~a;31~b;1,20,0~c;33                        @ :3: '1,20,0' is not a number
      id;x~a;31~b;1e999~c;33                         @ too large
      id;x~a;31~b;33~Mean value (MPa);30             @ :4: this row sums up
      id;x~Écart-type;3~a;31~b;33                    @ :2: this row sums up
      id;x~a;31~b;33~5%-Fraktile;25                  @ :4: this row sums up
      id;x~a;31~b;33~Std. dev.;2                     @ :4: this row sums up
      id;x~a;31~b;33~平均值;30                        @ :4: this row sums up
      "x"^"dir"~"1"^24.4^"W"~"2"^27.8^"SW"           @ no header with one heading for each column
      w x mode~3 31.2 2400 shear~7 35.4 2380 shear   @ no header with one heading for each column
      x;y~1;31~2;35~3;29~4;33                        @ :2: column 1 only counts from 1 to 4
      y;x~31;2020~35;2019~29;2018~33;2017            @ column 2 only counts from 2020 to 2017
      id,x~C1,31~C2,35~C3,29~C4,33~~Required,37      @ :7: the label 'Required' stands apart
      id;x~1;31~2;35~3;29~4;33~fck (28 d);20         @ :6: the label 'fck (28 d)'
      id;x~Nominal;50~1;31~2;35~3;29~4;33            @ :2: the label 'Nominal'
      id;x~A1;31~A2;35~B1;29~B2;33~Specified;20~k;50 @ :6: the label 'Specified'
      id;x~Top;31~Pier;35~Deck;29~Wall;33~~Soll;20   @ :7: the label 'Soll'
      id;x;end~a;31;failed~b;40;Run-out              @ :3: this row is marked as a run-out
      id;x;end~a;>40;runout~b;40;no failure at 2e6   @ :3: this row is marked as a run-out
      id;x;end~a;31;~b;40;(censored)                 @ write > before
      end;x~Bruch;31~DURCHLÄUFER;40                  @ write > before
      id;x;Runout~a;31;0~b;40;1                      @ :3: this row is marked as a run-out
      id,x~#1,31.2~#2,35.4~#3,29.8                   @ start with # are comments, and the table has 3
      `# id x y~a 31 5~b 33 6`                       @ start with # are comments, and the table has 1
      id;x;y;x~a;31;5;41~b;33;6;44                   @ one of 2 (x), 'y', 4 (x).
      id;x~a;b                                       @ no numbers
      """)
  void aDoubtfulTableIsRefusedWithItsCause(String text, String message) {
    assertThatThrownBy(() -> sample(text, "x"))
        .isInstanceOfAny(BadInputException.class, IllegalArgumentException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Cube,7,28~C1,28,40~C2,30,43~C3,29,42~C4,33,47",
        "No;7;28~1;28;40~2;30;43~3;29;42~4;33;47",
        "Place,7,28~Top,28.3,40.4~Pier,30.5,43.6~Deck,29.5,42.1~Wall,33.3,47.6"
      })
  void aHeaderOfNumbersIsNoTest(String text) {
    assertThatThrownBy(() -> sample(text, "3"))
        .hasMessageContainingAll(":1: ", "If it is the header");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"id;x~;MPa", "id;x~no;N/mm²", "id;x~-;m", "#;x~;kN", "#;x", "Site;A~id;x"})
  void aColumnIsReportedByItsName(String head) throws IOException {
    DataSample sample = sample(head + "~a;31~b;33", "x");

    assertThat(sample.column()).isEqualTo("x");
    assertThat(sample.leftOut()).noneMatch(line -> line.text().endsWith(";x"));
  }

  @Test
  void boundsAreKeptApartAndEachLineWithoutAValueIsListed() throws IOException {
    DataSample sample =
        sample(
            "Fatigue \u001b[2J~id;x [N]~a;>1370~b;~# c;7~~d;> 1 400~e;>=1370,5~f;≥1370~g;<5~h;≤ 6~i;900",
            "x");

    assertThat(sample.values()).containsExactly(900);
    assertThat(sample.above()).containsExactly(1370, 1400, 1370.5, 1370);
    assertThat(sample.below()).containsExactly(5, 6);
    assertThat(sample.column()).isEqualTo("x [N]");
    assertThat(sample.leftOut())
        .containsExactly(
            new LeftOutLine(1, "title", "Fatigue  [2J"),
            new LeftOutLine(4, "empty cell", "b;"),
            new LeftOutLine(5, "comment", "# c;7"));
  }

  @Test
  void aCurveHasNeitherBoundsNorGaps() {
    assertThatThrownBy(() -> table("a;rate~1;0,1~2;<0,01").column(1))
        .hasMessageContaining(":3: '<0,01' is not a number");
    assertThatThrownBy(() -> table("a;rate~1;0,1~2;~;0,001~4;0,0001").column(1))
        .hasMessageContaining(":3: this row has an empty cell");
  }

  @Test
  void aTableOverTheLimitIsRefused() {
    assertThatThrownBy(() -> table("x~" + "1~".repeat(101_000)))
        .hasMessageContaining("over the limit of 100,000 rows");
  }

  @Test
  void aTableIsParsedAgainOnlyIfItHasChanged() throws IOException {
    DataTable first = table("x~1~2");

    assertThat(table("x~1~2")).isSameAs(first);
    assertThat(table("x~1~3").column(0)).containsExactly(1, 3);
  }
}
