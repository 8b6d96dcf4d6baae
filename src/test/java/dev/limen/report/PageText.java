package dev.limen.report;

import static org.assertj.core.api.Assertions.assertThat;

/** A report as it reads with scripts off. */
final class PageText {
  private PageText() {}

  /** The words from the element with this id to the next section. */
  static String of(String html, String id) {
    int start = html.indexOf("id=\"" + id + "\"");
    assertThat(start).as("the place of " + id).isNotNegative();
    String part = html.substring(html.indexOf('>', start) + 1).split("<section|</main>", 2)[0];
    return part.replaceAll("<[^>]*>", " ").replaceAll("\\s+", " ").strip();
  }
}
