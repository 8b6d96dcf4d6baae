package dev.limen.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ThinningTest {
  private final List<Integer> items = IntStream.range(0, 8000).boxed().toList();

  @Test
  void keepsAllThatFit() {
    assertThat(Thinning.of(items, 8000)).isEqualTo(items);
  }

  @Test
  void followsNoPatternAndFavoursNoEnd() {
    List<Integer> chosen = Thinning.of(items, 1000);
    assertThat(chosen).hasSize(1000).isSorted().doesNotHaveDuplicates();
    assertThat(chosen.stream().filter(item -> item % 2 == 0).count()).isBetween(430L, 570L);
    assertThat(chosen.stream().filter(item -> item < 4000).count()).isBetween(430L, 570L);
  }
}
