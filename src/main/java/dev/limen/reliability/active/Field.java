package dev.limen.reliability.active;

import dev.limen.numerics.Vectors;
import dev.limen.surrogate.GaussianProcess;
import dev.limen.surrogate.GaussianProcess.Prediction;

/** A process whose standard deviations are widened to match its record on fresh runs. */
record Field(GaussianProcess process, double widening) {
  Prediction predict(double[][] inputs) {
    Prediction plain = process.predict(inputs);
    return new Prediction(plain.means(), Vectors.times(widening, plain.deviations()));
  }
}
