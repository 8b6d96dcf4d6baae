package dev.limen.solver.calculix;

import static java.util.Objects.requireNonNull;

import dev.limen.deck.DeckFiles;
import dev.limen.deck.FileSearch;
import dev.limen.deck.RenderedDeck;
import dev.limen.deck.SourceLine;
import dev.limen.diagnostic.Code;
import dev.limen.diagnostic.Diagnostic;
import dev.limen.io.BadInputException;
import dev.limen.io.Folders;
import dev.limen.solver.DeckFinisher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * Adds the modes that jobs compute to the nodes of a run's own mesh. Until then, the deck holds
 * their amplitudes in a comment, so that a stored run is found without running any job.
 */
public final class ComputedModes implements DeckFinisher {
  private static final String FILE = "modes";

  /** Below this MAC, a mode is as much another one as itself. */
  private static final double ALIKE = 0.7;

  /** A mode that falls below this share of another's buckling factor has taken its place. */
  private static final double OVERTAKEN = 0.98;

  private final List<ModeImperfection> imperfections;
  private final Map<Path, String> results;

  /**
   * @param results for each imperfection's file, the name of the .frd file that its job leaves
   */
  public ComputedModes(List<ModeImperfection> imperfections, Map<Path, String> results) {
    this.imperfections = imperfections;
    this.results = results;
  }

  /** Adds the draft of its file to a deck, and gives the name to include; none without modes. */
  Optional<String> addTo(DeckFiles files) {
    if (imperfections.isEmpty()) {
      return Optional.empty();
    }
    Map<String, SourceLine> names = new LinkedHashMap<>();
    imperfections.forEach(each -> each.names().forEach(name -> names.put(name, each.place())));
    return Optional.of(files.addComputed(FILE, names, this::amplitudes));
  }

  private String amplitudes(Map<String, ?> values) {
    return imperfections.stream()
        .map(
            each ->
                "** %s, mode %s: %s\n"
                    .formatted(
                        each.file().getFileName(),
                        each.mode(),
                        DataLine.format(each.amplitude().applyAsDouble(values))))
        .collect(Collectors.joining());
  }

  @Override
  public Finish startingFrom(Draft means) throws IOException {
    List<FollowedMode> followed = new ArrayList<>();
    var run = new Run(means);
    for (ModeImperfection each : imperfections) {
      followed.add(
          run.withModes(each, modes -> new FollowedMode(each.among(modes, run.mesh), run.mesh)));
    }
    return (draft, warn) -> new Run(draft).complete(followed, warn);
  }

  private final class Run {
    private final Draft draft;
    private final Mesh mesh;
    private final Map<Path, Map<Integer, ModeShape>> modes = new HashMap<>();

    /** The mesh may hold placeholders, or be written by a step of a job. */
    Run(Draft draft) throws IOException {
      this.draft = draft;
      Path folder = Files.createTempDirectory("limen-mesh");
      try {
        draft.deck().layOut(folder);
        var search =
            new FileSearch(
                Stream.concat(Stream.of(folder), draft.folders().values().stream())
                    .toArray(Path[]::new));
        mesh = new Mesh(folder.resolve(draft.main()), search);
        mesh.hasNode(0); // Reads the coordinates while the files are there.
      } finally {
        Folders.delete(folder);
      }
    }

    <T> T withModes(ModeImperfection each, Function<Map<Integer, ModeShape>, T> use)
        throws IOException {
      try {
        if (!modes.containsKey(each.file())) {
          Path file =
              requireNonNull(draft.folders().get(each.file()))
                  .resolve(requireNonNull(results.get(each.file())));
          modes.put(each.file(), ModeShape.read(file));
        }
        return use.apply(requireNonNull(modes.get(each.file())));
      } catch (IllegalArgumentException refusal) {
        throw new BadInputException(
            List.of(each.place().problem(String.valueOf(refusal.getMessage()))));
      }
    }

    RenderedDeck complete(List<FollowedMode> followed, Consumer<Diagnostic> warn)
        throws IOException {
      Map<Integer, Vector3D> offsets = new LinkedHashMap<>();
      Map<Path, Set<Integer>> found = new LinkedHashMap<>();
      for (int i = 0; i < followed.size(); i++) {
        ModeImperfection each = imperfections.get(i);
        FollowedMode mode = followed.get(i);
        FollowedMode.Match match =
            withModes(
                each,
                all -> {
                  each.among(all, mesh);
                  return mode.among(all.values(), mesh);
                });
        ModeShape shape = match.shape();
        NodeOffsets.add(offsets, shape.offsets(), each.amplitude().applyAsDouble(draft.values()));
        found.computeIfAbsent(each.file(), file -> new TreeSet<>()).add(shape.number());
        if (match.likeness() < ALIKE) {
          warn.accept(
              finding(
                  Code.MODE_CHANGED,
                  each,
                  "in some runs, no mode is like mode "
                      + each.mode()
                      + " at the means, so the imperfection changes its shape. Ask for more modes on the line after *BUCKLE, or take the modes from a deck without placeholders."));
        }
      }
      for (ModeImperfection each : imperfections) {
        ModeShape first = withModes(each, all -> all.values().iterator().next());
        if (first.buckles()
            && first.eigenvalue() > 0
            && first.eigenvalue() < PlausibilityCheck.LOW_BUCKLING_FACTOR) {
          warn.accept(
              finding(
                  Code.LOW_BUCKLING_FACTOR,
                  each,
                  "the lowest buckling factor is well under 1, where CalculiX can skip lower modes without a message. Apply a smaller load in the *BUCKLE step."));
        }
        if (each.mode() == 1 && isApart(each, requireNonNull(found.get(each.file())))) {
          warn.accept(
              finding(
                  Code.MODE_CHANGED,
                  each,
                  "in some runs, the modes change their order. Mode 1 at the means keeps its imperfection, but the mode that is then the lowest has none. Add an imperfection for the next mode too."));
        }
      }
      return draft
          .deck()
          .with(
              DeckFiles.computedName(FILE),
              amplitudes(draft.values()) + NodeOffsets.card(mesh, offsets));
    }

    /** Whether the lowest mode lies clearly below all that have an imperfection. */
    private boolean isApart(ModeImperfection each, Set<Integer> found) throws IOException {
      return withModes(
          each,
          all ->
              requireNonNull(all.get(1)).eigenvalue()
                  < OVERTAKEN * requireNonNull(all.get(Collections.min(found))).eigenvalue());
    }
  }

  private static Diagnostic finding(Code code, ModeImperfection each, String text) {
    String name = String.valueOf(each.file().getFileName());
    return new Diagnostic(code, name, name + ": " + text);
  }
}
