package dev.limen.analysis.question;

import dev.limen.analysis.binding.ConstantRange;
import dev.limen.analysis.system.Assessor;
import dev.limen.analysis.system.MethodRunner;
import dev.limen.reliability.AccuracyFloor;
import dev.limen.study.Analysis;
import dev.limen.study.Study;
import java.util.List;
import java.util.Map;

/** Reliability over a service life. Its design point is that of the last step. */
record LifetimeQuestion(Study study, Analysis.Lifetime lifetime) implements Question {

  @Override
  public List<ConstantRange> varied() {
    return lifetime.times().size() > 1
        ? List.of(new ConstantRange(lifetime.constant(), lifetime.times().get(0), lifetime.end()))
        : List.of();
  }

  @Override
  public Answer answer(Assessor assessor) {
    var call = new MethodRunner.CallSettings(assessor.analysis().method(), AccuracyFloor.NONE);
    return new Answer(
        assessor.of(study, call),
        Map.of(lifetime.constant(), lifetime.end()),
        null,
        null,
        null,
        null);
  }

  @Override
  public int assessments() {
    return 2;
  }

  @Override
  public Steering steering() {
    return Steering.NONE;
  }
}
