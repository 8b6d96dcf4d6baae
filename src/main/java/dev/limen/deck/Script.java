package dev.limen.deck;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.limen.io.TextFiles;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The text of a deck's file, less the long stretches of mesh that stay on disk. */
public final class Script {
  private final String name;
  private final Path file;
  private final List<Stretch> stretches;
  private final Charset charset;
  private String text;
  private int[] lineEnds;
  private boolean rewritten;

  /**
   * Lines that one include line stands for.
   *
   * @param name of the file that holds them in a run's folder
   * @param line of the include line in the script's text
   * @param start in bytes, as is the length
   */
  record Stretch(String name, int line, int lineCount, long start, long length) {}

  Script(String name, Path file, byte[] bytes, List<Stretch> stretches) {
    this.name = name;
    this.file = file;
    this.stretches = List.copyOf(stretches);
    // Either way, encoding the text gives the same bytes back.
    this.charset = TextFiles.isUtf8(bytes) ? UTF_8 : ISO_8859_1;
    this.text = new String(bytes, charset);
    this.lineEnds = lineEnds(text);
  }

  /** Its path in a run's folder. */
  String name() {
    return name;
  }

  Path file() {
    return file;
  }

  String text() {
    return text;
  }

  List<Stretch> stretches() {
    return stretches;
  }

  boolean isRewritten() {
    return rewritten;
  }

  /** Replaces the text by one with the same lines, in which files have their names in a run. */
  void rewrite(String changed) {
    if (!changed.equals(text)) {
      text = changed;
      lineEnds = lineEnds(changed);
      rewritten = true;
    }
  }

  byte[] encode(String rendered) {
    return rendered.getBytes(charset);
  }

  /** The line in the user's file of an offset in the text. */
  int lineAt(int offset) {
    int index = Arrays.binarySearch(lineEnds, offset);
    return sourceLine(index >= 0 ? index + 1 : -index);
  }

  Deck.Place placeAt(int offset) {
    return new Deck.Place(file, lineAt(offset));
  }

  Span span(int start, int end) {
    int lineStart = text.lastIndexOf('\n', start - 1) + 1;
    int from = encode(text.substring(lineStart, start)).length;
    return new Span(file, lineAt(start), from, from + encode(text.substring(start, end)).length);
  }

  /** The line in the user's file of a line in the text. */
  int sourceLine(int line) {
    int moved = 0;
    for (Stretch stretch : stretches) {
      moved += stretch.line() < line ? stretch.lineCount() - 1 : 0;
    }
    return line + moved;
  }

  private static int[] lineEnds(String text) {
    return IntStream.range(0, text.length()).filter(i -> text.charAt(i) == '\n').toArray();
  }
}
