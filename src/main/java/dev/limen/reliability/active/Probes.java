package dev.limen.reliability.active;

import dev.limen.numerics.RandomStream;
import dev.limen.probability.StandardNormal;
import dev.limen.reliability.LimitState;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Runs that look for what the surrogate has seen no sign of. They are ours: an acquisition function
 * trusts the surrogate's standard deviations, and these say nothing of a failure mode that no run
 * has shown. What is missing follows from the runs alone, so those of earlier analyses count.
 */
final class Probes {
  private final int model;
  private final TrainingSet training;
  private final Set<AutoPart> parts;
  private final DepthProbes depth;
  private final HalfSpaceProbes halfSpaces;
  private final SpaceFillingProbes spaceFilling;
  private final OutlierProbes outliers;
  private final MechanismProbes mechanisms;
  private final CaseProbes cases;

  Probes(
      int model, InputSpace space, TrainingSet training, Set<AutoPart> parts, RandomStream random) {
    this.model = model;
    this.training = training;
    this.parts = parts;
    double overshoot =
        training.storedCount() == 0 ? Tuning.OVERSHOOT : Tuning.OVERSHOOT_IN_A_SERIES;
    depth = new DepthProbes(space, overshoot);
    halfSpaces = new HalfSpaceProbes(space, overshoot, random);
    spaceFilling = new SpaceFillingProbes(space);
    mechanisms = new MechanismProbes(space);
    cases = new CaseProbes(space);
    outliers = new OutlierProbes(space, training, random);
  }

  /**
   * The probes that are due; none once all have been run.
   *
   * @param atStake the probability beside which a further mode must be small
   * @param accurate whether the surrogate claims to be within the tolerance
   * @param batchSize for those probes that depend on each other's results
   */
  List<double[]> next(RoundEstimate round, double atStake, boolean accurate, int batchSize) {
    SurrogateEstimate estimate = round.asFailed().forModel(model);
    // A flat mode beyond this distance would add too little to matter.
    double reach =
        StandardNormal.inverseSurvival(Tuning.SHARE_THAT_MATTERS * Math.min(1.0 / 2, atStake));
    List<double[]> probes = List.of();
    if (accurate || round.relativeSurrogateError() < Tuning.ERROR_FOR_PROBING) {
      probes = forModes(estimate, reach);
      if (probes.isEmpty() && parts.contains(AutoPart.DEPTH_PROBES)) {
        probes = cases.next(estimate, atStake, training.nearPoints());
      }
    }
    boolean modesAreKnown =
        accurate || round.relativeSurrogateError() < Tuning.ERROR_FOR_MECHANISM_PROBES;
    if (modesAreKnown && probes.isEmpty() && parts.contains(AutoPart.MECHANISM_PROBES)) {
      probes = mechanisms.next(estimate, estimate.surrogate().model(model));
    }
    if (accurate && probes.isEmpty() && parts.contains(AutoPart.SPACE_FILLING_PROBES)) {
      probes =
          spaceFilling.next(estimate, Math.min(Tuning.SEARCH_RADIUS, reach), training.nearPoints());
    }

    if (accurate && probes.isEmpty() && parts.contains(AutoPart.OUTLIER_PROBES)) {
      probes = outliers.next(estimate.event(), batchSize);
    }
    return probes;
  }

  /** While no run has been in the event, the search first tests the known modes, then widens. */
  private List<double[]> forModes(SurrogateEstimate estimate, double reach) {
    boolean seen = training.runs().stream().anyMatch(run -> estimate.event().holdsAt(run.value()));
    List<double[]> probes = new ArrayList<>();
    if (parts.contains(AutoPart.DEPTH_PROBES)) {
      probes.addAll(depth.next(estimate, training.nearPoints()));
    }
    for (double radius : seen ? List.of(LimitState.FARTHEST) : Tuning.SEARCH_STAGES) {
      if (parts.contains(AutoPart.HALF_SPACE_PROBES) && (seen || probes.isEmpty())) {
        probes.addAll(
            halfSpaces.next(
                estimate,
                Math.min(radius, reach),
                training.nearPoints(),
                training.seesEveryPlace()));
      }
    }
    return probes;
  }
}
