package dev.limen.store;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/**
 * A file as the lines in which it differs from a base. Decks of one model differ in a few numbers,
 * so a run's deck takes a few hundred bytes however large it is. The form is a series of integers:
 * -n for n lines as in the base, +n for a line of n bytes that follow, and 0 for the end.
 */
final class LineChanges {
  private LineChanges() {}

  static void write(byte[] base, byte[] file, DataOutputStream out) throws IOException {
    int unchanged = 0;
    int baseStart = 0;
    for (int start = 0; start < file.length; ) {
      int end = lineEnd(file, start);
      int baseEnd = lineEnd(base, baseStart);
      if (Arrays.equals(file, start, end, base, baseStart, baseEnd)) {
        unchanged++;
      } else {
        writeUnchanged(unchanged, out);
        unchanged = 0;
        out.writeInt(end - start);
        out.write(file, start, end - start);
      }
      start = end;
      baseStart = baseEnd;
    }
    writeUnchanged(unchanged, out);
    out.writeInt(0);
  }

  private static void writeUnchanged(int lines, DataOutputStream out) throws IOException {
    if (lines > 0) {
      out.writeInt(-lines);
    }
  }

  static void apply(byte[] base, DataInputStream changes, OutputStream file) throws IOException {
    int baseStart = 0;
    for (int code = changes.readInt(); code != 0; code = changes.readInt()) {
      int baseEnd = lineEnd(base, baseStart);
      for (int line = 1; line < -code; line++) {
        baseEnd = lineEnd(base, baseEnd);
      }
      if (code > 0) {
        file.write(changes.readNBytes(code));
      } else {
        file.write(base, baseStart, baseEnd - baseStart);
      }
      baseStart = baseEnd;
    }
  }

  private static int lineEnd(byte[] text, int start) {
    int end = start;
    while (end < text.length && text[end] != '\n') {
      end++;
    }
    return Math.min(end + 1, text.length);
  }
}
