package dev.limen.deck;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.regex.Pattern;

/** Follows *INCLUDE and the other cards that name a file to read. */
public final class CalculixLanguage implements Language {
  /** CalculiX drops blanks from a name and reads some 130 characters of it. */
  private static final Pattern READABLE_NAME = Pattern.compile("[-+\\w./]{1,120}");

  /** A card may share its line with directives, as in {@code <#if fine>*INCLUDE,...</#if>}. */
  private static final Pattern AROUND_DIRECTIVES = Pattern.compile("(?=</?#)|(?<=>)(?=\\s*\\*)");

  private final Deque<Path> including = new ArrayDeque<>();

  @Override
  public boolean isComment(String line) {
    return Card.isComment(line);
  }

  @Override
  public boolean isMovable(String line) {
    return line.indexOf('=') < 0
        || Card.of(line).flatMap(card -> card.fileName(fileParameter(card))).isEmpty();
  }

  @Override
  public String include(String name) {
    return "*INCLUDE,INPUT=" + name + "\n";
  }

  @Override
  public void follow(Script script, DeckFiles files) throws IOException {
    including.push(script.file().toRealPath());
    String text = script.text();
    StringBuilder rewritten = new StringBuilder(text.length());
    for (int start = 0, end; start < text.length(); start = end) {
      int newline = text.indexOf('\n', start);
      end = newline < 0 ? text.length() : newline + 1;
      String line = text.substring(start, end);
      if (line.indexOf('=') < 0 || Card.isComment(line)) {
        rewritten.append(line);
        continue;
      }
      for (String piece : AROUND_DIRECTIVES.split(line, -1)) {
        rewritten.append(follow(piece, script.placeAt(start), files));
      }
    }
    script.rewrite(rewritten.toString());
    including.pop();
  }

  /** Returns the line as the solver is to read it. */
  private String follow(String line, Deck.Place place, DeckFiles files) throws IOException {
    Optional<Card> found = Card.of(line);
    if (found.isEmpty()) {
      return line;
    }
    Card card = found.get();
    if (card.keyword().equals("VIEWFACTOR")) {
      card.fileName("OUTPUT").ifPresent(files.written()::add);
    }
    String parameter = fileParameter(card);
    Optional<String> written = card.fileName(parameter);
    if (written.isEmpty()
        || files.written().covers(written.get())
        || files.isStretch(written.get())) {
      return line;
    }
    if (files.markup().occursIn(written.get())) {
      files.refuse(
          place,
          "a placeholder in a file's name hides which file is read. Choose between whole cards"
              + " with <#if>.");
      return line;
    }
    Optional<String> name = add(card, written.get(), place, files);
    return name.isEmpty() || name.equals(written) ? line : card.with(parameter, name.get());
  }

  /** Returns the file's name in a run's folder. */
  private Optional<String> add(Card card, String written, Deck.Place place, DeckFiles files)
      throws IOException {
    FileSearch search = files.search();
    Optional<Path> file = search.find(written).or(() -> search.find(written.replace(" ", "")));
    if (file.isEmpty()) {
      files.refuseMissing(place, written);
      return Optional.empty();
    }
    String name =
        FileSearch.inside(written)
            .filter(inside -> READABLE_NAME.matcher(inside).matches() && !files.isJobFile(inside))
            .orElseGet(() -> files.nameFor(file.get()));
    if (!card.keyword().equals("INCLUDE")) {
      files.addFixed(name, file.get());
    } else if (including.contains(file.get().toRealPath())) {
      files.refuse(place, "'" + written + "' includes itself through this line. Remove the cycle.");
    } else if (!files.has(name)) {
      follow(files.addScript(name, file.get()), files);
    }
    return Optional.of(name);
  }

  private static String fileParameter(Card card) {
    return card.keyword().equals("TEMPERATURE") ? "FILE" : "INPUT";
  }
}
