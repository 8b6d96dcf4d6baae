package dev.limen.reliability.surrogate;

import dev.limen.reliability.surrogate.kriging.GaussianProcess;
import dev.limen.reliability.surrogate.kriging.GaussianProcess.Prediction;
import dev.limen.reliability.surrogate.kriging.Vectors;

/** A process whose standard deviations are widened to match its record on fresh runs. */
record Field(GaussianProcess process, double widening) {
  Prediction predict(double[][] inputs) {
    Prediction plain = process.predict(inputs);
    return new Prediction(plain.means(), Vectors.times(widening, plain.deviations()));
  }
}
