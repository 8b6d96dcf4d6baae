package dev.limen.reliability.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;

/** The shell must not believe a search that hands it a wrong point. */
class DesignPointVerifierTest {
  private static VerifiedPoint locate(String formula, double... claimed) throws SearchFailure {
    CachedLimitState surface = new CachedLimitState(Challenges.standard(claimed.length, formula));
    Gradients gradients = new Gradients(surface, FormSettings.defaults());
    RealVector point = new ArrayRealVector(claimed);
    LocalSearch stubborn =
        (start, history) -> new CandidatePoint(surface.at(point), List.of(gradients.at(point)));
    DesignPointVerifier locator =
        new DesignPointVerifier(surface, stubborn, Algorithm.SQP, SearchHistory.silent());
    return locator.confirm(locator.first(surface.origin()));
  }

  @Test
  void acceptsADesignPoint() throws SearchFailure {
    assertThat(locate("5 - 3*x1 - 4*x2", 0.6, 0.8).beta()).isCloseTo(1, within(1e-9));
  }

  @Test
  void refusesAPointOffTheSurface() {
    assertThatThrownBy(() -> locate("3 - x1", 2.99, 0))
        .hasMessageContaining("not on the limit-state surface");
  }

  @Test
  void refusesAPointThatIsNotAlongTheGradient() {
    assertThatThrownBy(() -> locate("3 - x1", 3, 0.2))
        .hasMessageContaining("not along the gradient");
  }

  @Test
  void refusesTheBackOfAFailureRegion() {
    assertThatThrownBy(() -> locate("(x1 - 2)*(x1 - 4)", 4)).hasMessageContaining("passes nearer");
  }

  @Test
  void refusesASaddle() {
    assertThatThrownBy(() -> locate("3 - x1 - 0.5*x2^2", 3, 0))
        .hasMessageContaining("passes nearer");
  }
}
