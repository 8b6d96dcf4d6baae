package dev.limen.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.limen.io.AtomicFile;
import dev.limen.io.Folders;
import dev.limen.io.Sha256;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.io.function.IOConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What the solver read in each run. A file is kept once, compressed and named by its hash. A layout
 * is such a file too, and lists those of one deck; a run adds its own changed lines.
 */
public final class DeckArchive {
  private static final String FIXED = "fixed";
  private static final String FOLDER = "folder";
  private static final String EXECUTABLE = "+x";
  private static final String SAMPLE = "sample-";
  private static final String RENDERED = "rendered";

  /**
   * How to bring one run's deck back.
   *
   * @param layout the hash of the list of files
   * @param changes the {@link LineChanges} of each rendered file in that list
   */
  public record Recipe(String layout, byte[] changes) {}

  private record BaseDeck(
      String layout, Map<String, String> fixed, SortedMap<String, byte[]> rendered) {}

  /** A line of a layout. */
  private record LayoutEntry(String kind, String sha256, String name) {}

  private final Path folder;
  private @Nullable BaseDeck base;

  DeckArchive(Path folder) {
    this.folder = folder;
  }

  /**
   * Keeps a run's deck.
   *
   * @param fixed the hashes of the files that are the same in every run, by name
   * @param files the content of the files that were rendered for this run, by name
   * @param layOut writes the deck's files and folders into an empty folder
   */
  public Recipe keep(Map<String, String> fixed, Map<String, byte[]> files, IOConsumer<Path> layOut)
      throws IOException {
    BaseDeck known = baseOf(fixed, files, layOut);
    ByteArrayOutputStream changes = new ByteArrayOutputStream();
    for (Map.Entry<String, byte[]> file : known.rendered().entrySet()) {
      byte[] content = files.getOrDefault(file.getKey(), file.getValue());
      LineChanges.write(file.getValue(), content, new DataOutputStream(changes));
    }
    return new Recipe(known.layout(), changes.toByteArray());
  }

  private synchronized BaseDeck baseOf(
      Map<String, String> fixed, Map<String, byte[]> files, IOConsumer<Path> layOut)
      throws IOException {
    // A study that shares the store may have pruned the files meanwhile.
    if (base != null
        && Files.exists(file(base.layout()))
        && base.fixed().equals(fixed)
        && base.rendered().keySet().equals(files.keySet())) {
      return base;
    }
    // Only a deck that is laid out shows its folders, and the parts cut from larger files.
    Path sample = Files.createTempDirectory(Folders.create(folder), SAMPLE);
    try {
      layOut.accept(sample);
      SortedMap<String, byte[]> rendered = new TreeMap<>(files);
      base = new BaseDeck(putLayout(sample, fixed, rendered), fixed, rendered);
      return base;
    } finally {
      Folders.delete(sample);
    }
  }

  private String putLayout(
      Path sample, Map<String, String> fixed, SortedMap<String, byte[]> rendered)
      throws IOException {
    StringBuilder layout = new StringBuilder();
    try (Stream<Path> all = Files.walk(sample)) {
      for (Path inner : all.filter(Files::isDirectory).skip(1).sorted().toList()) {
        String name = sample.relativize(inner).toString().replace(File.separatorChar, '/');
        layout.append(FOLDER + " - " + name + "\n");
      }
    }
    for (Map.Entry<String, String> file : fixed.entrySet()) {
      try (InputStream in = Files.newInputStream(sample.resolve(file.getKey()))) {
        put(file.getValue(), in);
      }
      layout.append(fileLine(FIXED, file.getValue(), file.getKey(), sample));
    }
    for (Map.Entry<String, byte[]> file : rendered.entrySet()) {
      layout.append(fileLine(RENDERED, put(file.getValue()), file.getKey(), sample));
    }
    return put(layout.toString().getBytes(UTF_8));
  }

  private static String fileLine(String kind, String sha256, String name, Path sample) {
    String mode = Files.isExecutable(sample.resolve(name)) ? EXECUTABLE : "";
    return kind + mode + " " + sha256 + " " + name + "\n";
  }

  private String put(byte[] content) throws IOException {
    String sha256 = Sha256.of(content);
    put(sha256, new ByteArrayInputStream(content));
    return sha256;
  }

  private void put(String sha256, InputStream content) throws IOException {
    if (Files.exists(file(sha256))) {
      return;
    }
    AtomicFile.writeShared(
        file(sha256),
        out -> {
          MessageDigest digest = Sha256.newDigest();
          GZIPOutputStream zipped = new FastGzip(out);
          new DigestInputStream(content, digest).transferTo(zipped);
          zipped.finish();
          if (!Sha256.hex(digest).equals(sha256)) {
            throw new IOException("a file of the deck was edited while the study ran");
          }
        });
  }

  /** Writes a run's deck into a folder that has none of its files. */
  public void restore(Recipe recipe, Path target) throws IOException {
    DataInputStream changes = new DataInputStream(new ByteArrayInputStream(recipe.changes()));
    for (LayoutEntry item : items(recipe.layout())) {
      Path restored = Folders.placeIn(target, item.name());
      if (item.kind().equals(FOLDER)) {
        Folders.create(restored);
        continue;
      }
      try (InputStream in = open(item.sha256());
          OutputStream out = Files.newOutputStream(restored, StandardOpenOption.CREATE_NEW)) {
        if (item.kind().startsWith(RENDERED)) {
          LineChanges.apply(in.readAllBytes(), changes, out);
        } else {
          in.transferTo(out);
        }
      }
      if (item.kind().endsWith(EXECUTABLE)) {
        restored.toFile().setExecutable(true);
      }
    }
  }

  void retain(List<String> layouts) throws IOException {
    Set<Path> needed = new HashSet<>();
    for (String layout : layouts) {
      needed.add(file(layout));
      if (Files.exists(file(layout))) {
        items(layout).forEach(item -> needed.add(file(item.sha256())));
      }
    }
    for (Path file : Folders.children(folder)) {
      if (String.valueOf(file.getFileName()).matches("\\p{XDigit}{64}\\.gz.*|" + SAMPLE + "\\d+")
          && !needed.contains(file)) {
        Folders.delete(file);
      }
    }
  }

  private List<LayoutEntry> items(String layout) throws IOException {
    List<LayoutEntry> items = new ArrayList<>();
    try (InputStream in = open(layout)) {
      for (String line : new String(in.readAllBytes(), UTF_8).lines().toList()) {
        String[] fields = line.split(" ", 3);
        items.add(new LayoutEntry(fields[0], fields[1], fields[2]));
      }
    }
    return items;
  }

  private InputStream open(String sha256) throws IOException {
    return new GZIPInputStream(Files.newInputStream(file(sha256)), 1 << 16);
  }

  private Path file(String sha256) {
    return folder.resolve(sha256 + ".gz");
  }

  private static final class FastGzip extends GZIPOutputStream {
    FastGzip(OutputStream out) throws IOException {
      super(out, 1 << 16);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
