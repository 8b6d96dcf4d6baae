package dev.limen.reliability.updating;

import dev.limen.reliability.ModelSource;
import dev.limen.reliability.active.learn.InputSpace;
import java.util.stream.Stream;

/** A run of one model in one situation. */
record ModelRun(Situation situation, double[] point, int model) {
  /** One for each model that the situation needs. */
  static Stream<ModelRun> of(Situation situation, double[] point) {
    return situation.needed().stream().map(model -> new ModelRun(situation, point, model));
  }

  ModelSource source() {
    return situation.shared().models().get(model);
  }

  double[][] points() {
    return new double[][] {InputSpace.withinRange(point)};
  }

  double[] inputs() {
    return situation.inputs(model, situation.physical(points()))[0];
  }

  /** The constants among its inputs. */
  double[] constants() {
    return source().description().inputs().constants();
  }
}
