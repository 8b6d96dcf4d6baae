package dev.limen.model;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * A request, from any thread, that a study or its solvers end in good order. It cannot be taken
 * back.
 */
public final class StopSignal {
  private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
  private final CountDownLatch pending = new CountDownLatch(1);

  /** Ends the solvers in flight; the study's own thread then stores what has finished. */
  public void request() {
    pending.countDown();
    listeners.forEach(Runnable::run);
  }

  public boolean requested() {
    return pending.getCount() == 0;
  }

  public void throwIfRequested() {
    if (requested()) {
      throw StudyStoppedException.interrupted();
    }
  }

  /** Sleeps; false as soon as the request is made. An interrupt of the thread makes it. */
  public boolean sleep(long millis) {
    try {
      return !pending.await(millis, TimeUnit.MILLISECONDS);
    } catch (InterruptedException interrupted) {
      request();
      return false;
    }
  }

  /** The listener may be called more than once, and at once if the request has been made. */
  public void listen(Runnable listener) {
    listeners.add(listener);
    if (requested()) {
      listener.run();
    }
  }

  public void forget(Runnable listener) {
    listeners.remove(listener);
  }
}
