package dev.limen.study.variables;

import dev.limen.probability.Beta;
import dev.limen.probability.Exponential;
import dev.limen.probability.Frechet;
import dev.limen.probability.Gamma;
import dev.limen.probability.Gumbel;
import dev.limen.probability.GumbelMin;
import dev.limen.probability.Lognormal;
import dev.limen.probability.Normal;
import dev.limen.probability.Triangular;
import dev.limen.probability.Uniform;
import dev.limen.probability.Weibull;
import java.util.List;

/** The distributions of a study file, and the sets of keys by which each can be given. */
enum Family {
  NORMAL,
  LOGNORMAL,
  GUMBEL,
  GUMBEL_MIN,
  WEIBULL,
  FRECHET,
  UNIFORM,
  EXPONENTIAL,
  GAMMA,
  BETA,
  TRIANGULAR;

  List<KeySet> keySets() {
    return switch (this) {
      case NORMAL -> List.of(KeySet.moments(Normal::new), KeySet.of("mu", "sigma", Normal::new));
      case LOGNORMAL ->
          List.of(
              KeySet.momentsAboveLocation(Lognormal::ofMoments),
              KeySet.of("mu", "sigma", Lognormal::new).withLocation(),
              KeySet.of("lambda", "zeta", Lognormal::new).withLocation());
      case GUMBEL ->
          List.of(KeySet.moments(Gumbel::ofMoments), KeySet.of("location", "scale", Gumbel::new));
      case GUMBEL_MIN ->
          List.of(
              KeySet.moments(GumbelMin::ofMoments), KeySet.of("location", "scale", GumbelMin::new));
      case WEIBULL ->
          List.of(
              KeySet.momentsAboveLocation(Weibull::ofMoments),
              KeySet.of("shape", "scale", Weibull::new).withLocation());
      case FRECHET ->
          List.of(
              KeySet.momentsAboveLocation(Frechet::ofMoments),
              KeySet.of("shape", "scale", Frechet::new).withLocation());
      case UNIFORM ->
          List.of(KeySet.of("lower", "upper", Uniform::new), KeySet.moments(Uniform::ofMoments));
      case EXPONENTIAL -> exponential();
      case GAMMA ->
          List.of(
              KeySet.momentsAboveLocation(Gamma::ofMoments),
              KeySet.of("shape", "scale", Gamma::new).withLocation(),
              KeySet.of("shape", "rate", (shape, rate) -> new Gamma(shape, 1 / rate))
                  .withLocation());
      case BETA -> beta();
      case TRIANGULAR ->
          List.of(
              new KeySet(
                  List.of("lower", "mode", "upper"),
                  List.of(),
                  given ->
                      new Triangular(given.get("lower"), given.get("mode"), given.get("upper"))),
              KeySet.moments(Triangular::ofMoments));
    };
  }

  private static List<KeySet> exponential() {
    return List.of(
        new KeySet(List.of("mean"), List.of(), given -> new Exponential(given.meanAboveLocation()))
            .withLocation(),
        KeySet.moments(Exponential::ofMoments),
        new KeySet(List.of("rate"), List.of(), given -> new Exponential(1 / given.get("rate")))
            .withLocation(),
        new KeySet(List.of("scale"), List.of(), given -> new Exponential(given.get("scale")))
            .withLocation());
  }

  private static List<KeySet> beta() {
    List<String> ends = List.of("lower", "upper");
    return List.of(
        new KeySet(
            KeySet.MOMENTS,
            ends,
            given ->
                Beta.ofMoments(
                    given.get("mean"), given.std(), given.or("lower", 0), given.or("upper", 1))),
        new KeySet(
            List.of("alpha", "beta"),
            ends,
            given ->
                new Beta(
                    given.get("alpha"),
                    given.get("beta"),
                    given.or("lower", 0),
                    given.or("upper", 1))));
  }
}
