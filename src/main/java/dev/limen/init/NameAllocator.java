package dev.limen.init;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Makes names that are free, and mean nothing else to a formula, to FreeMarker or to YAML. */
final class NameAllocator {
  private static final int LONGEST = 32;
  private static final Pattern RESERVED =
      Pattern.compile("pi|if|as|in|using|gte?|lte?|(?i:true|false|null|yes|no|on|off)");

  private final Set<String> taken = new HashSet<>();

  NameAllocator copy() {
    NameAllocator copy = new NameAllocator();
    copy.taken.addAll(taken);
    return copy;
  }

  /**
   * @param suffix text from the deck that tells this name from its like; may be empty
   */
  String claim(String stem, String suffix) {
    String words = (stem + " " + suffix.toLowerCase(Locale.ROOT)).replaceAll("[^A-Za-z0-9]+", " ");
    String cut =
        words.length() > LONGEST
            ? words.substring(0, LONGEST).replaceFirst("(?<=\\w) \\w*$", "")
            : words;
    String plain = cut.strip().replace(' ', '_');
    String base = plain.matches("[A-Za-z].*") ? plain : "x" + plain;
    String name = RESERVED.matcher(base).matches() ? base + "_value" : base;
    for (int count = 2; !taken.add(name); count++) {
      name = base + "_" + count;
    }
    return name;
  }
}
