package dev.limen.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class RandomStreamTest {
  private final RandomStream random = new RandomStream(1);

  @Test
  void theSeedFixesTheNumbers() {
    assertThat(random.normals(5))
        .isEqualTo(new RandomStream(1).normals(5))
        .isNotEqualTo(new RandomStream(2).normals(5));
  }

  @Test
  void normalsHaveMeanZeroAndVarianceOne() {
    double[] values = random.normals(40_000);
    assertThat(Arrays.stream(values).sum() / values.length).isCloseTo(0, within(0.02));
    assertThat(Vectors.dot(values, values) / values.length).isCloseTo(1, within(0.03));
  }

  @Test
  void systematicResamplingGivesEachIndexItsShare() {
    assertThat(random.counts(new double[] {1, 0, 3, 4}, 16)).containsExactly(2, 0, 6, 8);
    assertThat(random.counts(new double[2], 16)).containsExactly(0, 0);
    assertThat(random.pick(new double[] {0, 0, 5})).isEqualTo(2);
  }

  @Test
  void anIndexedStreamDoesNotDependOnEarlierOnes() {
    IndexedRandom indexed = new IndexedRandom(1);
    indexed.startStream(7);
    double seventh = indexed.nextNormal();
    indexed.startStream(8);
    assertThat(indexed.nextNormal()).isNotEqualTo(seventh);
    indexed.startStream(7);
    assertThat(indexed.nextNormal()).isEqualTo(seventh);
  }

  @Test
  void noWordMapsToAnEndOfTheUnitInterval() {
    assertThat(IndexedRandom.openUnit(0)).isPositive();
    assertThat(IndexedRandom.openUnit(-1)).isLessThan(1);
  }
}
