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
enum DistributionFamily {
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

  List<Parameterization> keySets() {
    return switch (this) {
      case NORMAL ->
          List.of(
              Parameterization.moments(Normal::new),
              Parameterization.of("mu", "sigma", Normal::new));
      case LOGNORMAL ->
          List.of(
              Parameterization.momentsAboveLocation(Lognormal::ofMoments),
              Parameterization.of("mu", "sigma", Lognormal::new).withLocation(),
              Parameterization.of("lambda", "zeta", Lognormal::new).withLocation());
      case GUMBEL ->
          List.of(
              Parameterization.moments(Gumbel::ofMoments),
              Parameterization.of("location", "scale", Gumbel::new));
      case GUMBEL_MIN ->
          List.of(
              Parameterization.moments(GumbelMin::ofMoments),
              Parameterization.of("location", "scale", GumbelMin::new));
      case WEIBULL ->
          List.of(
              Parameterization.momentsAboveLocation(Weibull::ofMoments),
              Parameterization.of("shape", "scale", Weibull::new).withLocation());
      case FRECHET ->
          List.of(
              Parameterization.momentsAboveLocation(Frechet::ofMoments),
              Parameterization.of("shape", "scale", Frechet::new).withLocation());
      case UNIFORM ->
          List.of(
              Parameterization.of("lower", "upper", Uniform::new),
              Parameterization.moments(Uniform::ofMoments));
      case EXPONENTIAL -> exponential();
      case GAMMA ->
          List.of(
              Parameterization.momentsAboveLocation(Gamma::ofMoments),
              Parameterization.of("shape", "scale", Gamma::new).withLocation(),
              Parameterization.of("shape", "rate", (shape, rate) -> new Gamma(shape, 1 / rate))
                  .withLocation());
      case BETA -> beta();
      case TRIANGULAR ->
          List.of(
              new Parameterization(
                  List.of("lower", "mode", "upper"),
                  List.of(),
                  given ->
                      new Triangular(given.get("lower"), given.get("mode"), given.get("upper"))),
              Parameterization.moments(Triangular::ofMoments));
    };
  }

  private static List<Parameterization> exponential() {
    return List.of(
        new Parameterization(
                List.of("mean"), List.of(), given -> new Exponential(given.meanAboveLocation()))
            .withLocation(),
        Parameterization.moments(Exponential::ofMoments),
        new Parameterization(
                List.of("rate"), List.of(), given -> new Exponential(1 / given.get("rate")))
            .withLocation(),
        new Parameterization(
                List.of("scale"), List.of(), given -> new Exponential(given.get("scale")))
            .withLocation());
  }

  private static List<Parameterization> beta() {
    List<String> ends = List.of("lower", "upper");
    return List.of(
        new Parameterization(
            Parameterization.MOMENTS,
            ends,
            given ->
                Beta.ofMoments(
                    given.get("mean"), given.std(), given.or("lower", 0), given.or("upper", 1))),
        new Parameterization(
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
