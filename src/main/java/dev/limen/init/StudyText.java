package dev.limen.init;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.limen.deck.FileSearch;
import dev.limen.solver.inspection.SuggestedOutput;
import freemarker.template.Configuration;
import freemarker.template.Template;
import freemarker.template.TemplateException;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.IOUtils;

/**
 * Writes the drafted study of one deck.
 *
 * @param constant the name of the limit
 */
record StudyText(Path deck, String adapter, VariableSelection variables, String constant) {
  private static final int MOST_NAMED = 10;

  String with(Map<String, SuggestedOutput> outputs, DraftLimit limit) throws IOException {
    String file = String.valueOf(deck.getFileName());
    List<String> leftOut = variables.leftOut();
    Map<String, String> keys = new LinkedHashMap<>();
    outputs.forEach((name, output) -> keys.put(name, YamlText.entries(output.keys())));
    Map<String, Object> model =
        Map.of(
            "original", YamlText.comment(file),
            "name", YamlText.text(file.replaceFirst("(?<=.)\\.[^.]*$", "")),
            "variables", variables.kept().stream().map(StudyText::row).toList(),
            "leftOut", leftOut.stream().limit(MOST_NAMED).map(YamlText::comment).toList(),
            "more", Integer.toString(Math.max(0, leftOut.size() - MOST_NAMED)),
            "adapter", adapter,
            "deck", YamlText.text(file + FileSearch.TEMPLATE),
            "outputs", keys,
            "limit",
                Map.of(
                    "name", constant,
                    "value", YamlText.number(limit.value()),
                    "comment", limit.comment(),
                    "formula", limit.formula(constant)));
    StringWriter text = new StringWriter();
    try {
      Configuration settings = new Configuration(Configuration.VERSION_2_3_34);
      new Template(null, resource("study.yaml.ftl"), settings).process(model, text);
    } catch (TemplateException failure) {
      throw new IllegalStateException("The drafted study's template is faulty", failure);
    }
    return text.toString();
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
