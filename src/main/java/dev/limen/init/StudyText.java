package dev.limen.init;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.limen.deck.FileSearch;
import dev.limen.solver.inspection.DeckInspection;
import dev.limen.solver.inspection.SuggestedOutput;
import freemarker.template.Configuration;
import freemarker.template.Template;
import freemarker.template.TemplateException;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;

/**
 * Writes the drafted study of one deck.
 *
 * @param idle those of the variables that stand as constants
 * @param constant the name of the limit, or of the load that a capacity must carry
 */
record StudyText(
    Path deck,
    DeckInspection found,
    List<String> command,
    List<DraftVariable> variables,
    List<DraftVariable> idle,
    List<String> passedOver,
    List<String> otherOutputs,
    List<String> notes,
    List<String> acceptedMessages,
    String constant) {
  private static final int MOST_NAMED = 40;

  String with(Map<String, SuggestedOutput> outputs, DraftLimit limit) throws IOException {
    String file = String.valueOf(deck.getFileName());

    Map<String, String> keys = new LinkedHashMap<>();
    outputs.forEach((name, output) -> keys.put(name, YamlText.entries(output.keys())));
    Map<String, Object> model = new HashMap<>();
    model.put("original", YamlText.comment(file));
    model.put("name", YamlText.text(file.replaceFirst("(?<=.)\\.[^.]*$", "")));
    model.put(
        "variables",
        variables.stream().filter(each -> !idle.contains(each)).map(StudyText::row).toList());
    if (Objects.requireNonNull(outputs.get(limit.output())).isCapacity()) {
      model.put("load", row(limit.asLoad(constant)));
    }
    model.put("idle", idle.stream().map(StudyText::row).toList());
    model.put("passedOver", comments(passedOver));
    model.put("otherOutputs", comments(otherOutputs));
    model.put("notes", comments(notes));
    model.put("accepted", acceptedMessages.stream().map(YamlText::text).toList());
    model.put("adapter", found.adapter());
    model.put("command", command.stream().map(YamlText::text).toList());
    if (!found.function().isEmpty()) {
      model.put("function", YamlText.text(file + ":" + found.function()));
    }
    Map<String, String> given = new LinkedHashMap<>();
    found.constants().forEach((name, value) -> given.put(name, YamlText.number(value)));
    variables.forEach(variable -> given.remove(variable.name()));
    model.put("given", given);
    model.put("deck", YamlText.text(file + FileSearch.TEMPLATE));
    model.put("outputs", keys);
    model.put(
        "limit",
        Map.of(
            "name",
            constant,
            "value",
            YamlText.number(limit.value()),
            "comment",
            limit.comment(),
            "formula",
            limit.formula(constant)));
    StringWriter text = new StringWriter();
    try {
      Configuration settings = new Configuration(Configuration.VERSION_2_3_34);
      new Template(null, resource("study.yaml.ftl"), settings).process(model, text);
    } catch (TemplateException failure) {
      throw new IllegalStateException("The drafted study's template is faulty", failure);
    }
    return text.toString();
  }

  private static List<String> comments(List<String> lines) {
    Stream<String> rest =
        Stream.of("and " + (lines.size() - MOST_NAMED) + " more")
            .filter(unused -> lines.size() > MOST_NAMED);
    return Stream.concat(lines.stream().limit(MOST_NAMED).map(YamlText::comment), rest).toList();
  }

  static String resource(String name) throws IOException {
    return IOUtils.resourceToString("/dev/limen/templates/" + name, UTF_8);
  }

  private static Map<String, String> row(DraftVariable variable) {
    double mean = variable.mean();
    double cov = variable.role().cov();
    double std = BigDecimal.valueOf(-mean * cov).round(new MathContext(3)).doubleValue();
    return Map.of(
        "name", variable.name(),
        "meaning", YamlText.comment(variable.meaning()),
        "distribution", mean < 0 || variable.role().isAction() ? "normal" : "lognormal",
        "mean", YamlText.number(mean),
        "scatter", mean < 0 ? "std: " + YamlText.number(std) : "cov: " + YamlText.number(cov));
  }
}
