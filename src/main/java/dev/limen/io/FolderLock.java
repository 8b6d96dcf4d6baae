package dev.limen.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The sole right to write in a study's output folder. It is a lock of the operating system, which
 * ends with its process however that ends. Two bytes beyond the file's text are locked: one keeps
 * rivals out, and one shows that the holder lives, so that looking never turns a rival away.
 */
public final class FolderLock implements AutoCloseable {
  private static final String FILE = "limen.lock";
  private static final long RIVALS_BYTE = 1 << 20;
  private static final long ALIVE_BYTE = RIVALS_BYTE + 2;

  /**
   * On Unix, closing any channel to a file drops all of a process's locks on it: never open two.
   */
  private static final Map<Path, String> HELD_HERE = new HashMap<>();

  private final Path file;
  private final FileChannel channel;

  private FolderLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /**
   * Makes the folder if it is missing, and takes it.
   *
   * @throws BadInputException if another holds it, or it cannot be written
   */
  public static synchronized FolderLock acquire(Path outFolder) {
    try {
      Path file = Folders.create(outFolder).toRealPath().resolve(FILE);
      String holder = HELD_HERE.get(file);
      if (holder != null) {
        throw inUse(outFolder, holder);
      }
      FileChannel channel = FileChannel.open(file, CREATE, READ, WRITE);
      try {
        HELD_HERE.put(file, take(channel, outFolder));
        return new FolderLock(file, channel);
      } catch (IOException | BadInputException refusal) {
        channel.close();
        throw refusal;
      }
    } catch (IOException failure) {
      String cause = "cannot be used as the output folder (" + FileErrors.describe(failure) + ").";
      String cure = " Name one with --out that can be written, on a disk that offers file locks.";
      throw new BadInputException(outFolder, 0, cause + cure);
    }
  }

  private static String take(FileChannel channel, Path outFolder) throws IOException {
    if (channel.tryLock(RIVALS_BYTE, 1, false) == null) {
      throw inUse(outFolder, text(channel));
    }
    String holder =
        ("process " + ProcessHandle.current().pid() + " on " + hostName())
            + (", started " + Instant.now().truncatedTo(ChronoUnit.SECONDS));
    try {
      channel.write(ByteBuffer.wrap(holder.getBytes(UTF_8)), 0);
      channel.truncate(holder.getBytes(UTF_8).length);
    } catch (IOException fullDisk) {
      // The lock holds without its text, and limen cache prune needs it to make room.
    }
    channel.lock(ALIVE_BYTE, 1, false);
    return holder;
  }

  /** Who is running in a folder now, such as "process 41 on node7, started …". */
  public static synchronized Optional<String> holder(Path outFolder) {
    try {
      Path file = outFolder.toRealPath().resolve(FILE);
      if (HELD_HERE.containsKey(file)) {
        return Optional.of(HELD_HERE.get(file));
      }
      try (FileChannel channel = FileChannel.open(file, READ)) {
        boolean free = channel.tryLock(ALIVE_BYTE, 1, true) != null;
        return free ? Optional.empty() : Optional.of(text(channel));
      }
    } catch (IOException neverRun) {
      return Optional.empty();
    }
  }

  private static String text(FileChannel channel) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(500);
    int length = channel.read(buffer, 0);
    return length > 0 ? new String(buffer.array(), 0, length, UTF_8) : "a process not yet named";
  }

  private static BadInputException inUse(Path outFolder, String holder) {
    String cause = "is in use: another Limen is already running in it (" + holder + ").";
    String cure = " Wait for it, stop it, or name another folder with --out.";
    return new BadInputException(outFolder, 0, cause + cure);
  }

  /** Asks no name server, which can take seconds. */
  private static String hostName() {
    try {
      return Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
    } catch (IOException notLinux) {
      return Stream.of("COMPUTERNAME", "HOSTNAME", "HOST")
          .flatMap(name -> Stream.ofNullable(System.getenv(name)))
          .findFirst()
          .orElse("an unnamed host");
    }
  }

  @Override
  public void close() {
    synchronized (FolderLock.class) {
      if (!channel.isOpen()) {
        return;
      }
      HELD_HERE.remove(file);
      try {
        channel.close();
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }
  }
}
