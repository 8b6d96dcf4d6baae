package dev.limen.solver.inspection;

/**
 * A physical parameter that is commonly uncertain.
 *
 * @param name what its variable is called
 * @param meaning the same in words, for a comment
 */
public record ParameterType(String name, String meaning, ParameterRole role) {
  public static final ParameterType MODULUS = ParameterRole.MATERIAL.of("E", "Young's modulus");
  public static final ParameterType POISSON = ParameterRole.POISSON.of("nu", "Poisson's ratio");
  public static final ParameterType YIELD = ParameterRole.STRENGTH.of("fy", "yield stress");
  public static final ParameterType AREA = ParameterRole.SIZE.of("area", "area of the section");
  public static final ParameterType POINT_MASS = ParameterRole.MASS.of("mass", "point mass");
  public static final ParameterType DAMPING = ParameterRole.DAMPING.of("damping", "damping");
  public static final ParameterType FORCE = ParameterRole.LOAD.of("load", "nodal load");
}
