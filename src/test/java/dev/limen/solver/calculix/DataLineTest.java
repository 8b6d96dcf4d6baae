package dev.limen.solver.calculix;

import static org.assertj.core.api.Assertions.assertThat;

import dev.limen.deck.Span;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class DataLineTest {
  @Property(seed = "3", tries = 300)
  void everyFortranSpellingIsTheSameNumber(
      @ForAll short digits, @ForAll @IntRange(min = -99, max = 99) int exponent) {
    String line =
        String.format(Locale.ROOT, "%1$de%2$d, %1$d.D%2$d ,\t%1$d.0 %2$+d\r\n", digits, exponent);
    DataLine data =
        new DataLine(
            Card.of("*ELASTIC").orElseThrow(),
            0,
            new Span(Path.of("deck"), 1, 0, line.length()),
            line);

    assertThat(List.of(data.number(0), data.number(1), data.number(2)))
        .containsOnly(Double.parseDouble(digits + "e" + exponent));
    assertThat(line.substring(data.span(1).start(), data.span(1).end()))
        .isEqualTo(digits + ".D" + exponent);
  }
}
