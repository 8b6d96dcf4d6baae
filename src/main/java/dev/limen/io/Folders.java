package dev.limen.io;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Work on whole run folders. Links are never followed: they lead to the user's own files. */
public final class Folders {
  private Folders() {}

  /** Makes a folder and its parents, unless it or a link to one exists. */
  public static Path create(Path folder) throws IOException {
    return Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
  }

  /** The way from a folder to a file, with forward slashes; between two drives, the whole path. */
  public static String relative(Path folder, Path file) {
    Path way = Objects.equals(folder.getRoot(), file.getRoot()) ? folder.relativize(file) : file;
    return way.toString().replace(file.getFileSystem().getSeparator(), "/");
  }

  /** What lies directly in a folder; nothing if it does not exist. */
  public static List<Path> children(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    } catch (NoSuchFileException gone) {
      return List.of();
    }
  }

  /** The size of each regular file at any depth, by its path with forward slashes. */
  public static Map<String, Long> fileSizes(Path folder) throws IOException {
    Map<String, Long> sizes = new TreeMap<>();
    addSizes(folder, "", sizes);
    return sizes;
  }

  public static long size(Path folder) throws IOException {
    return fileSizes(folder).values().stream().mapToLong(Long::longValue).sum();
  }

  private static void addSizes(Path folder, String prefix, Map<String, Long> sizes)
      throws IOException {
    for (Path child : children(folder)) {
      try {
        var attributes = Files.readAttributes(child, BasicFileAttributes.class, NOFOLLOW_LINKS);
        if (isRealFolder(attributes)) {
          addSizes(child, prefix + child.getFileName() + "/", sizes);
        } else if (attributes.isRegularFile()) {
          sizes.put(prefix + child.getFileName(), attributes.size());
        }
      } catch (NoSuchFileException gone) {
        // A child that the solver left behind has just removed its own file.
      }
    }
  }

  /** A junction, on Windows, is a link that also calls itself a folder. */
  private static boolean isRealFolder(BasicFileAttributes attributes) {
    return attributes.isDirectory() && !attributes.isOther();
  }

  private static boolean isRealFolder(Path path) throws IOException {
    return isRealFolder(Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS));
  }

  /** Removes as much as it can; what is in use stays for a later try. */
  public static void delete(Path path) {
    try {
      if (isRealFolder(path)) {
        children(path).forEach(Folders::delete);
      }
      try {
        Files.delete(path);
      } catch (AccessDeniedException perhapsReadOnly) {
        if (path.getFileSystem().getSeparator().equals("\\")) {
          Files.setAttribute(path, "dos:readonly", false, NOFOLLOW_LINKS);
          Files.delete(path);
        }
      }
    } catch (IOException goneOrInUse) {
      // Left for a later try.
    }
  }

  /** Moves a folder to a new name, on the same file system or another. */
  public static void move(Path from, Path to) throws IOException {
    try {
      Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException otherDiskOrInUse) {
      copy(from, to);
      delete(from);
    }
  }

  private static void copy(Path from, Path to) throws IOException {
    Files.copy(from, to, NOFOLLOW_LINKS, StandardCopyOption.REPLACE_EXISTING);
    if (isRealFolder(from)) {
      for (Path child : children(from)) {
        copy(child, to.resolve(child.getFileName()));
      }
    }
  }

  /** Makes room for a file whose name was read from an archive, and refuses one that climbs out. */
  public static Path placeIn(Path folder, String name) throws IOException {
    Path root = folder.toAbsolutePath().normalize();
    Path file = root.resolve(name).normalize();
    if (!file.startsWith(root) || file.equals(root)) {
      throw new IOException("the stored name '" + name + "' leads out of " + folder);
    }
    create(Objects.requireNonNull(file.getParent()));
    return file;
  }
}
