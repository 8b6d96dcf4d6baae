package dev.limen.reliability.fragility;

import dev.limen.probability.JointDistribution;
import dev.limen.reliability.OutputFunction;
import java.util.List;

/**
 * A study at one intensity.
 *
 * @param rate of the events that are nearer to this intensity than to any other stripe's
 * @param states each limit state, of all outputs
 */
public record Stripe(
    double intensity, double rate, JointDistribution variables, List<OutputFunction> states) {
  double level() {
    return Math.log(intensity);
  }
}
