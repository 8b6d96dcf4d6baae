package dev.limen.init;

import static org.assertj.core.api.Assertions.assertThat;

import dev.limen.expression.Expression;
import dev.limen.study.yaml.Diagnostics;
import dev.limen.study.yaml.YamlFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;

class InitPropertiesTest {
  @Property(seed = "1", tries = 300)
  void textFromADeckStaysText(@ForAll @StringLength(max = 12) String middle) {
    String text = "x" + middle + "x";
    String yaml = "key: " + Yaml.text(text) + " # " + Yaml.remark(text) + "\n";

    assertThat(YamlFile.parse(Path.of("s"), yaml, new Diagnostics()).entries().get(0).text())
        .contains(text);
  }

  @Property(seed = "2", tries = 200)
  void namesAreDistinctAndFitForFormulas(@ForAll @Size(max = 8) List<String> stems) {
    Names names = new Names();

    assertThat(stems.stream().map(stem -> names.claim(stem, stem)))
        .doesNotHaveDuplicates()
        .allSatisfy(Expression::requireName);
  }

  @Property(seed = "3", tries = 300)
  void everyFortranSpellingIsTheSameNumber(
      @ForAll short digits, @ForAll @IntRange(min = -99, max = 99) int exponent) {
    String line =
        String.format(Locale.ROOT, "%1$de%2$d, %1$d.D%2$d ,\t%1$d.0 %2$+d\r\n", digits, exponent);
    DataLine data = new DataLine(Path.of("deck"), 1, 0, line);

    assertThat(List.of(data.number(0), data.number(1), data.number(2)))
        .containsOnly(Double.parseDouble(digits + "e" + exponent));
    assertThat(line.substring(data.span(1).start(), data.span(1).end()))
        .isEqualTo(digits + ".D" + exponent);
  }
}
