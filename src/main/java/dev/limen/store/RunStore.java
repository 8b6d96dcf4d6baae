package dev.limen.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.limen.io.Folders;
import dev.limen.store.DeckArchive.Recipe;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.zip.CRC32;

/** A folder of solver runs, which several studies may share. Safe across threads. */
public final class RunStore implements AutoCloseable {
  private static final String DATABASE = "runs.sqlite";
  private static final String DECKS = "decks";
  private static final String ENTRIES =
      "SELECT id, key, record, checksum, model, result_bytes FROM runs ";

  /** Takes the owner's name, and whether it takes the runs without one. */
  private static final String OWN_RESULTS =
      "WHERE result_bytes > 0 AND coalesce((SELECT study = ? FROM owners WHERE owners.key = runs.key), ?) ";

  private final Database database;
  private final DeckArchive decks;
  private final ResultArchive results;
  private final DetailArchive details;
  private final RunClaims claims;
  private long resultBytes = -1;

  private RunStore(Path folder) {
    this.database = new Database(folder.resolve(DATABASE), folder.resolve(DECKS));
    this.decks = new DeckArchive(folder.resolve(DECKS));
    this.results = new ResultArchive(folder.resolve("results"));
    this.details = new DetailArchive(folder.resolve("details"));
    this.claims = new RunClaims(folder.resolve("running.lock"));
  }

  /**
   * Opens a store, or makes an empty one.
   *
   * @throws StorageException here and later, if it is damaged, newer or cannot be written
   */
  public static RunStore open(Path folder) throws IOException {
    if (Files.isRegularFile(folder)) {
      throw new StorageException(
          "The run store " + folder + " is a file. A store is a folder: name one with run.store.");
    }
    return new RunStore(Folders.create(folder).toRealPath());
  }

  public static boolean existsIn(Path folder) {
    return Files.exists(folder.resolve(DATABASE));
  }

  public DeckArchive decks() {
    return decks;
  }

  public DetailArchive details() {
    return details;
  }

  public ResultArchive results() {
    return results;
  }

  public RunClaims claims() {
    return claims;
  }

  /** Finds damage before runs are paid for that could not be stored. */
  public synchronized void requireSound() {
    database.requireSound();
  }

  /** Those of the keys that are stored, in their order, with their runs. */
  public synchronized Map<String, StoreEntry> find(Collection<String> keys) {
    Map<String, StoreEntry> found = new LinkedHashMap<>();
    Consumer<StoreEntry> add = entry -> found.put(entry.run().key(), entry);
    database.read(() -> keys.forEach(key -> entries("WHERE key = ?", key).forEach(add)));
    return found;
  }

  /** The runs whose key starts with these hexadecimal digits. */
  public synchronized List<StoreEntry> startingWith(String digits) {
    return entries("WHERE key >= ? AND key < ? ORDER BY id", digits, digits + "g");
  }

  /** Oldest first. */
  public synchronized List<StoreEntry> all() {
    return entries("ORDER BY id");
  }

  /** The keys of a model's latest runs up to an id, in the order in which they were asked for. */
  public synchronized List<String> latestKeys(String model, long newestId, int most) {
    return texts(
        """
        SELECT key FROM (
          SELECT key, position FROM runs WHERE model = ? AND +id <= ?
          ORDER BY position DESC, key DESC LIMIT ?)
        ORDER BY position, key""",
        model,
        newestId,
        most);
  }

  /**
   * Stores runs in one commit; one whose key is there already takes its place under a new id.
   *
   * @param mostResultBytes beyond which the owner's oldest result files go; 0 leaves them all
   */
  public synchronized void add(List<NewRun> runs, RunOwner owner, long mostResultBytes) {
    database.requireFurtherTables();
    if (resultBytes < 0) {
      resultBytes = totalResultBytes(owner);
    }
    database.write(
        () -> {
          for (NewRun run : runs) {
            insert(run);
            database.update(
                "INSERT OR REPLACE INTO owners VALUES (?, ?)", run.run().key(), owner.name());
          }
        });
    resultBytes += runs.stream().mapToLong(NewRun::resultBytes).sum();
    if (mostResultBytes > 0 && resultBytes > mostResultBytes) {
      shrinkResults(owner, mostResultBytes);
    }
  }

  private void insert(NewRun added) {
    String key = added.run().key();
    List<StoreEntry> earlier = entries("WHERE key = ?", key);
    String record =
        RunJson.write(
            earlier.isEmpty() ? added.run() : added.run().withOutputsOf(earlier.get(0).run()));
    database.update(
        "INSERT OR REPLACE INTO runs VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?)",
        key,
        record,
        checksum(key, record),
        added.model(),
        added.position(),
        added.resultBytes(),
        added.deck().layout(),
        added.deck().changes());
  }

  /** Saves new readings of stored runs, which keep their ids. */
  public synchronized void update(List<StoredRun> runs) {
    database.write(() -> runs.forEach(this::rewrite));
  }

  private void rewrite(StoredRun run) {
    String record = RunJson.write(run);
    String update = "UPDATE runs SET record = ?, checksum = ? WHERE key = ?";
    database.update(update, record, checksum(run.key(), record), run.key());
  }

  private long totalResultBytes(RunOwner owner) {
    return database.number(
        "SELECT total(result_bytes) FROM runs " + OWN_RESULTS, owner.name(), owner.takesUnowned());
  }

  /**
   * Removes the result files of an owner's oldest runs until its others fit; the runs stay. The
   * files go first, since on a full disk the database cannot be written until they have.
   */
  public synchronized void shrinkResults(RunOwner owner, long mostBytes) {
    database.requireFurtherTables();
    resultBytes = totalResultBytes(owner);
    long lastId = 0;
    while (resultBytes > mostBytes) {
      List<StoreEntry> oldest =
          entries(
              OWN_RESULTS + "AND id > ? ORDER BY id LIMIT 1",
              owner.name(),
              owner.takesUnowned(),
              lastId);
      if (oldest.isEmpty()) {
        break;
      }
      lastId = oldest.get(0).id();
      results.delete(oldest.get(0).run().key());
      resultBytes -= oldest.get(0).resultBytes();
    }
    database.update(
        "UPDATE runs SET result_bytes = 0 " + OWN_RESULTS + "AND id <= ?",
        owner.name(),
        owner.takesUnowned(),
        lastId);
  }

  /** Removes runs, and every file that no run needs any more. */
  public synchronized void remove(Collection<String> keys) throws IOException {
    database.requireSound();
    keys.forEach(results::delete);
    if (!keys.isEmpty()) {
      database.write(
          () -> keys.forEach(key -> database.update("DELETE FROM runs WHERE key = ?", key)));
      database.execute("VACUUM");
    }
    results.retain(Set.copyOf(texts("SELECT key FROM runs WHERE result_bytes > 0")));
    details.retain(Set.copyOf(texts("SELECT key FROM runs")));
    decks.retain(texts("SELECT DISTINCT layout FROM runs"));
  }

  /** What {@link DeckArchive#restore} needs for a stored run. */
  public synchronized Recipe deckOf(String key) {
    String query = "SELECT layout, changes FROM runs WHERE key = ?";
    return database.query(query, row -> new Recipe(row.getString(1), row.getBytes(2)), key).get(0);
  }

  /** The id of the newest run when this study was first seen, which is now if it never was. */
  public synchronized long newestRunAtStart(String fingerprint) {
    String query = "SELECT newest_run FROM studies WHERE fingerprint = ?";
    if (texts(query, fingerprint).isEmpty()) {
      String insert =
          "INSERT OR IGNORE INTO studies SELECT ?, coalesce(max(id), 0), NULL FROM runs";
      database.update(insert, fingerprint);
    }
    return database.number(query, fingerprint);
  }

  /** The keys of the earlier runs that a study learns from, once it has chosen them. */
  public synchronized Optional<List<String>> startingRuns(String fingerprint) {
    String query =
        "SELECT starting_runs FROM studies WHERE fingerprint = ? AND starting_runs IS NOT NULL";
    return texts(query, fingerprint).stream().findAny().map(keys -> keys.lines().toList());
  }

  public synchronized void saveStartingRuns(String fingerprint, List<String> keys) {
    String update = "UPDATE studies SET starting_runs = ? WHERE fingerprint = ?";
    database.update(update, String.join("\n", keys), fingerprint);
  }

  /**
   * The keys of the runs that a study took as finished at one step; none if it has not come so far.
   */
  public synchronized List<String> completed(String fingerprint, int step) {
    database.requireFurtherTables();
    return texts(
            "SELECT keys FROM completions WHERE fingerprint = ? AND step = ?", fingerprint, step)
        .stream()
        .flatMap(String::lines)
        .toList();
  }

  /** Later steps belong to another course of the study, and are removed. */
  public synchronized void saveCompleted(String fingerprint, int step, List<String> keys) {
    database.write(
        () -> {
          database.update(
              "DELETE FROM completions WHERE fingerprint = ? AND step >= ?", fingerprint, step);
          database.update(
              "INSERT INTO completions VALUES (?, ?, ?)",
              fingerprint,
              step,
              String.join("\n", keys));
        });
  }

  public synchronized Optional<String> solverVersion(String identity) {
    return texts("SELECT version FROM solvers WHERE identity = ?", identity).stream().findAny();
  }

  public synchronized void saveSolverVersion(String identity, String version) {
    database.update("INSERT OR REPLACE INTO solvers VALUES (?, ?)", identity, version);
  }

  /** The first sighting of a program's dependency, which is this one if there was none. */
  public synchronized FirstSighting firstSighting(String program, String name, FirstSighting now) {
    database.requireFurtherTables();
    database.update(
        "INSERT OR IGNORE INTO dependencies VALUES (?, ?, ?, ?, ?)",
        program,
        name,
        now.sha256(),
        now.modified().toEpochMilli(),
        now.use().name());
    return database
        .query(
            "SELECT sha256, modified, use FROM dependencies WHERE program = ? AND name = ?",
            row ->
                new FirstSighting(
                    row.getString(1),
                    Instant.ofEpochMilli(row.getLong(2)),
                    FirstSighting.FileUse.valueOf(row.getString(3))),
            program,
            name)
        .get(0);
  }

  public synchronized void saveUse(String program, String name, FirstSighting.FileUse use) {
    database.update(
        "UPDATE dependencies SET use = ? WHERE program = ? AND name = ?",
        use.name(),
        program,
        name);
  }

  private List<String> texts(String sql, Object... values) {
    return database.query(sql, row -> row.getString(1), values);
  }

  private List<StoreEntry> entries(String condition, Object... values) {
    return database.query(ENTRIES + condition, this::entry, values);
  }

  /** SQLite checks its structure but not its content, in which one changed digit would pass. */
  private StoreEntry entry(ResultSet row) throws SQLException {
    String key = row.getString(2);
    String record = row.getString(3);
    if (checksum(key, record) != row.getLong(4)) {
      throw database.damaged("run " + row.getLong(1) + " does not match its checksum");
    }
    return new StoreEntry(
        row.getLong(1), RunJson.read(key, record), row.getString(5), row.getLong(6));
  }

  private static long checksum(String key, String record) {
    CRC32 crc = new CRC32();
    crc.update((key + record).getBytes(UTF_8));
    return crc.getValue();
  }

  @Override
  public synchronized void close() {
    claims.close();
    database.close();
  }
}
