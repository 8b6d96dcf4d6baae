package dev.limen.deck;

import dev.limen.io.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.apache.commons.io.input.BoundedInputStream;

/**
 * A file of the user's model, or a chunk of one, as it was when the study began.
 *
 * @param name its path in a run's folder, with forward slashes
 * @param sha256 of the bytes that {@link #open} gives
 * @param start of the chunk, in bytes
 */
public record SourceFile(String name, Path path, String sha256, long start, long length) {
  static final long WHOLE = Long.MAX_VALUE;

  /** The bytes that a solver gets, which {@link TextFiles#open} may have decoded. */
  public InputStream open() throws IOException {
    InputStream input = TextFiles.open(path);
    // Should the file have shrunk, its hash tells.
    var unused = input.skip(start);
    return BoundedInputStream.builder().setInputStream(input).setMaxCount(length).get();
  }
}
