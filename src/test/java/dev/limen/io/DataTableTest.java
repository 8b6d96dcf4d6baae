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
      id;x~a;b                                       @ no numbers
      """)
  void aDoubtfulTableIsRefusedWithItsCause(String text, String message) {
    assertThatThrownBy(() -> sample(text, "x"))
        .isInstanceOfAny(BadInputException.class, IllegalArgumentException.class)
        .hasMessageContaining(message);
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
