package dev.limen.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Keeps studies that share a store from making the same run at once. A claim is a lock of the
 * operating system on one byte of a file, so it ends with its process. Safe across threads.
 */
public final class RunClaims implements AutoCloseable {
  private static final int KEY_DIGITS = 15;

  /**
   * On Unix, closing any channel to a file drops all of a process's locks on it: never open two.
   */
  private static final Map<Path, SharedChannel> OPEN = new HashMap<>();

  private final Path file;
  private final Map<String, FileLock> held = new HashMap<>();
  private @Nullable SharedChannel shared;

  private static final class SharedChannel {
    /** Unlike a plain channel, it stays open when a thread that uses it is interrupted. */
    final AsynchronousFileChannel channel;

    int users;

    SharedChannel(Path file) throws IOException {
      channel =
          AsynchronousFileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    }
  }

  RunClaims(Path file) {
    this.file = file;
  }

  /** False while another study has the run. */
  public boolean claim(String key) {
    synchronized (OPEN) {
      try {
        FileLock lock =
            held.containsKey(key)
                ? held.get(key)
                : channel().tryLock(Long.parseLong(key, 0, KEY_DIGITS, 16), 1, false);
        if (lock != null) {
          held.put(key, lock);
        }
        return lock != null;
      } catch (OverlappingFileLockException heldInThisProcess) {
        return false;
      } catch (IOException noLocks) {
        // At worst the run is made twice.
        return true;
      }
    }
  }

  private AsynchronousFileChannel channel() throws IOException {
    if (shared == null) {
      shared = OPEN.containsKey(file) ? OPEN.get(file) : new SharedChannel(file);
      OPEN.put(file, shared);
      shared.users++;
    }
    return shared.channel;
  }

  public void release(String key) {
    synchronized (OPEN) {
      FileLock lock = held.remove(key);
      IOUtils.closeQuietly(lock == null ? null : (Closeable) lock::release);
    }
  }

  @Override
  public void close() {
    synchronized (OPEN) {
      List.copyOf(held.keySet()).forEach(this::release);
      if (shared != null && --shared.users == 0) {
        IOUtils.closeQuietly(shared.channel);
        OPEN.remove(file);
      }
      shared = null;
    }
  }
}
