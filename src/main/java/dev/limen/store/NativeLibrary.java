package dev.limen.store;

import dev.limen.io.AtomicFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.sqlite.SQLiteJDBCLoader;
import org.sqlite.util.LibraryLoaderUtil;

/**
 * Keeps SQLite's native library in the user's cache folder. Left to itself, the driver unpacks a
 * new copy into the temporary folder at every start, and a killed process leaves it there for good.
 */
final class NativeLibrary {
  private static final String PROPERTY = "org.sqlite.lib.path";

  private NativeLibrary() {}

  static synchronized void prepare() {
    if (System.getProperty(PROPERTY) != null) {
      return;
    }
    try {
      String platform = System.getProperty("os.name") + "-" + System.getProperty("os.arch");
      Path folder =
          cacheFolder().resolve("sqlite-" + SQLiteJDBCLoader.getVersion() + "-" + platform);
      if (folder.isAbsolute()) {
        unpackInto(folder);
        System.setProperty(PROPERTY, folder.toString());
      }
    } catch (IOException | InvalidPathException noCache) {
      // The driver then unpacks its own copy.
    }
  }

  private static Path cacheFolder() {
    String chosen = System.getenv("XDG_CACHE_HOME");
    return chosen == null || chosen.isEmpty()
        ? Path.of(System.getProperty("user.home"), ".cache", "limen")
        : Path.of(chosen, "limen");
  }

  private static void unpackInto(Path folder) throws IOException {
    Path library = folder.resolve(LibraryLoaderUtil.getNativeLibName());
    if (Files.exists(library)) {
      return;
    }
    String resource = LibraryLoaderUtil.getNativeLibResourcePath() + "/" + library.getFileName();
    try (InputStream in = SQLiteJDBCLoader.class.getResourceAsStream(resource)) {
      if (in == null) {
        throw new IOException("The driver has no " + resource);
      }
      AtomicFile.writeShared(library, in::transferTo);
    }
  }
}
