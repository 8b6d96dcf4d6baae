package dev.limen.reliability;

import java.util.List;

/**
 * What a method knows of its surroundings.
 *
 * @param workers how many runs go side by side
 * @param warmStarts design points of a neighbouring problem, nearest first; often none
 */
public record Context(long seed, int workers, List<DesignPoint> warmStarts, Monitor monitor) {}
