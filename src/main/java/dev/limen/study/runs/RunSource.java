package dev.limen.study.runs;

import dev.limen.solver.RunOutcome;
import dev.limen.store.StoreEntry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Answers requests from the store where it can, and from the solver where the budget allows. */
final class RunSource {
  /**
   * The distinct runs of a batch, sorted by what they cost.
   *
   * @param chargeable the keys of those that were not there before this study
   */
  private record Bill(Map<String, Run> stored, List<Request> missing, List<String> chargeable) {}

  private final Workshop shop;
  private final StudyStore studyStore;
  private final Foreman foreman;

  RunSource(Workshop shop, StudyStore studyStore, Foreman foreman) {
    this.shop = shop;
    this.studyStore = studyStore;
    this.foreman = foreman;
  }

  List<Run> run(List<Request> requests) throws IOException {
    Bill bill = bill(requests);
    long toStart =
        bill.missing().stream().filter(run -> !shop.scratch().hasLeftover(run.key())).count();
    shop.budget().charge(bill.chargeable(), toStart);
    shop.retries()
        .expect(requests.stream().map(Request::key).distinct().toList(), bill.stored().keySet());
    Map<String, Run> runs = new LinkedHashMap<>(bill.stored());
    try {
      return StudyStopped.guard(
          () -> {
            foreman.requireUsable(runs.values());
            if (!bill.missing().isEmpty()) {
              studyStore.requireSound();
              foreman.run(bill.missing(), runs);
            }
            return inOrder(requests, runs);
          });
    } catch (StudyStopped stopped) {
      runs.values().removeIf(run -> run.outcome() instanceof RunOutcome.Unmatched);
      throw stopped.after(inOrder(requests, runs));
    }
  }

  /** Of equal decks, only the first has paid for the run. */
  private static List<Run> inOrder(List<Request> requests, Map<String, Run> runs) {
    Set<String> seen = new HashSet<>();
    List<Run> inOrder = new ArrayList<>();
    for (Request request : requests) {
      Run run = runs.get(request.key());
      if (run != null) {
        inOrder.add(seen.add(request.key()) ? run : run.reusedFor(request.point()));
      }
    }
    return inOrder;
  }

  /** A batch that is wholly stored always fits, even in a budget that has since been lowered. */
  long runsNeeded(List<Request> requests) throws IOException {
    Bill bill = bill(requests);
    long cost = shop.budget().cost(bill.chargeable());
    return bill.missing().isEmpty() ? Math.min(cost, shop.budget().left()) : cost;
  }

  List<Run> startingRuns() throws IOException {
    return studyStore.startingRuns().stream()
        .map(run -> foreman.fromStore(run, run.inputs()))
        .toList();
  }

  private Bill bill(List<Request> requests) throws IOException {
    Map<String, Request> distinct = new LinkedHashMap<>();
    requests.forEach(request -> distinct.putIfAbsent(request.key(), request));
    Map<String, StoreEntry> found = studyStore.find(distinct.keySet(), this::refuse);
    Bill bill = new Bill(new LinkedHashMap<>(), new ArrayList<>(), new ArrayList<>());
    for (Request request : distinct.values()) {
      StoreEntry entry = found.get(request.key());
      if (entry == null) {
        bill.missing().add(request);
      } else {
        bill.stored().put(request.key(), foreman.fromStore(entry.run(), request.point()));
        shop.scratch().takeLeftover(request.key()).ifPresent(shop.scratch()::delete);
      }
      if (entry == null || studyStore.isNew(entry)) {
        bill.chargeable().add(request.key());
      }
    }
    return bill;
  }

  private void refuse(String key, RunOutcome.Unmatched unmatched) {
    throw shop.verdicts()
        .refusal(
            unmatched,
            "\nThis was read from the kept files of a stored run. If that run was at fault, remove"
                + (" it: limen cache prune STUDY --run " + Run.shortKey(key)));
  }
}
