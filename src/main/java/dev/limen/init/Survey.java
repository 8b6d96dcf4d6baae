package dev.limen.init;

import java.util.List;

/**
 * What was found in a deck.
 *
 * @param results the most telling first
 * @param notes what the user should know of the template
 */
record Survey(
    String adapter,
    Templates templates,
    Variables variables,
    List<Result> results,
    List<String> notes) {}
