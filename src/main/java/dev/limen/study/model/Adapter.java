package dev.limen.study.model;

import dev.limen.deck.DeckStyle;
import dev.limen.solver.MessagePatterns;
import dev.limen.solver.adapter.SolverSupport;
import dev.limen.study.yaml.YamlEntry;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The description of a solver.
 *
 * @param command null if the study must give one
 */
record Adapter(
    String name,
    @Nullable YamlEntry command,
    List<String> otherNames,
    Map<String, String> environment,
    String installHint,
    String versionPattern,
    DeckStyle style,
    MessagePatterns signs,
    SolverSupport.ReaderKind reader) {}
