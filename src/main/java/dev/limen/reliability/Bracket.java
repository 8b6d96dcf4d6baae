package dev.limen.reliability;

/**
 * The nearest design points of two problems between which the present one lies, as in a sweep.
 *
 * @param share how far the present problem is from the first towards the second, between 0 and 1
 */
public record Bracket(DesignPoint first, DesignPoint second, double share) {}
