package dev.limen.analysis.question;

import dev.limen.study.Analysis;
import dev.limen.study.Study;

/** The one place where an entry of a study's analyses becomes its question. */
public final class Questions {
  private Questions() {}

  public static Question of(Study study, Analysis analysis) {
    return analysis
        .query()
        .accept(
            new Analysis.QueryVisitor<>() {
              @Override
              public Question plain() {
                return new PlainQuestion(study);
              }

              @Override
              public Question sweep(Analysis.Sweep sweep) {
                return new SweepQuestion(study, analysis.methodName(), sweep);
              }

              @Override
              public Question solve(Analysis.Solve solve) {
                return new SolveQuestion(study, analysis.methodName(), solve);
              }

              @Override
              public Question optimize(Analysis.Optimize optimize) {
                return new OptimizeQuestion(study, optimize);
              }

              @Override
              public Question fragility(Analysis.Fragility fragility) {
                return new FragilityQuestion(study, analysis.methodName(), fragility);
              }

              @Override
              public Question lifetime(Analysis.Lifetime lifetime) {
                return new LifetimeQuestion(study, lifetime);
              }
            });
  }
}
