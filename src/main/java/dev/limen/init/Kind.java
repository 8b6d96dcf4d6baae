package dev.limen.init;

/**
 * A sort of uncertain number.
 *
 * @param name what its variable is called
 * @param meaning the same in words, for a comment
 */
record Kind(String name, String meaning, Role role) {
  static final Kind MODULUS = new Kind("E", "Young's modulus", Role.MATERIAL);
  static final Kind POISSON = new Kind("nu", "Poisson's ratio", Role.POISSON);
  static final Kind YIELD = new Kind("fy", "yield stress", Role.STRENGTH);
  static final Kind AREA = new Kind("area", "area of the section", Role.SIZE);
  static final Kind FORCE = new Kind("load", "nodal load", Role.LOAD);
}
