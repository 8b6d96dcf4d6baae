package dev.limen.init;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.limen.solver.adapter.SolverSupport;
import dev.limen.solver.inspection.DeckInspection;
import dev.limen.solver.inspection.ResultSource;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What init makes of a deck's text, without a solver. */
public record Drafts(
    String template, Map<String, Double> means, List<String> outputs, List<String> leftOut) {
  public static Drafts of(Path deck, String text) throws IOException {
    DeckInspection found =
        SolverSupport.inspect(Files.writeString(deck, text, ISO_8859_1), ResultSource.FUNCTION);
    VariableSelection variables = VariableSelection.of(found, new NameAllocator());
    Map<String, Double> means = new LinkedHashMap<>();
    for (DraftVariable variable : variables.kept()) {
      variable.insertInto(found.templates());
      means.put(variable.name(), variable.mean());
    }
    ByteArrayOutputStream template = new ByteArrayOutputStream();
    found.templates().write(deck, template);
    List<String> outputs =
        found.outputs(file -> 0).stream().map(output -> YamlText.entries(output.keys())).toList();
    return new Drafts(template.toString(ISO_8859_1), means, outputs, variables.leftOut());
  }
}
