package dev.limen.study.runs;

import dev.limen.solver.deck.RenderedDeck;
import java.util.Map;
import java.util.function.Supplier;

/**
 * A run that a method has asked for.
 *
 * @param inputs the point, and the other values that the deck reads
 * @param deck may render anew, so that a large batch does not hold all its decks in memory
 */
record Request(
    String key,
    Map<String, Double> point,
    Map<String, Double> inputs,
    Supplier<RenderedDeck> deck) {}
