package dev.limen.deck;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.function.IOConsumer;

/**
 * What differs between the runs of a deck, besides the values of its placeholders.
 *
 * @param generated the files that each run makes before its solver starts
 * @param choices for each variable whose values are files, those files by their names in a run
 * @param extension adds computed files, once the deck's own are found
 */
public record Variations(
    List<String> generated,
    Map<String, Map<String, Path>> choices,
    Map<String, RecordChoice> records,
    Map<String, ? extends SpatialField> fields,
    IOConsumer<DeckFiles> extension) {}
