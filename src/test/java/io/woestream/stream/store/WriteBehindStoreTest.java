package io.woestream.stream.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.metrics.Metrics;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.StateRestoreCallback;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.processor.internals.metrics.StreamsMetricsImpl;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On real RocksDB, called as Streams calls it. */
class WriteBehindStoreTest {
    private static final TopicPartition CHANGELOG = new TopicPartition("changelog", 0);

    @TempDir
    Path folder;

    private final AtomicLong allStoresBytes = new AtomicLong();
    private final AtomicLong millis = new AtomicLong();
    private final WriteBehindStore store =
            new WriteBehindStore(Stores.persistentKeyValueStore("store").get(), allStoresBytes, millis::get);
    private final StreamsMetricsImpl metrics = new StreamsMetricsImpl(new Metrics(), "test", Time.SYSTEM);
    private StateRestoreCallback restore;

    @AfterEach
    void close() {
        store.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 60, 250})
    void itReadsAsAPlainMapAndReopensAtSomeCommitThatTheChangelogCompletes(int keys) {
        Random random = new Random(keys);
        List<KeyValue<Bytes, byte[]>> changelog = new ArrayList<>();
        int committed = 0;
        TreeMap<Bytes, byte[]> plain = new TreeMap<>();
        open(true);
        for (int step = 1; step <= 4000; step++) {
            Bytes key = key(random.nextInt(keys));
            byte[] value = random.nextInt(5) == 0 ? null : (step % 7 == 0 ? "" : "v" + step).getBytes(UTF_8);
            assertThat(store.get(key)).isEqualTo(plain.get(key));
            store.put(key, value);
            plain.compute(key, (name, old) -> value);
            changelog.add(KeyValue.pair(key, value));
            millis.addAndGet(random.nextInt(200));
            if (random.nextInt(20) == 0) {
                assertScansEqual(plain, key, key(random.nextInt(keys)));
            }
            if (random.nextInt(10) == 0) {
                committed = changelog.size();
                commit(committed - 1);
            }
            if (step % 500 == 0) {
                changelog.subList(committed, changelog.size()).clear();
                int onDisk = (int) reopen() + 1;
                assertThat(onDisk).isBetween(committed - 250, committed);
                assertThat(text(store.all())).isEqualTo(text(replay(changelog.subList(0, onDisk))));
                changelog.subList(onDisk, committed).forEach(entry -> restore.restore(entry.key.get(), entry.value));
                plain = replay(changelog);
            }
        }
    }

    @Test
    void theCommitOfAFailedShutdownNeverReachesTheDisk() {
        open(true);
        store.put(key(1), new byte[] {1});
        commit(0);
        millis.addAndGet(WriteBehindStore.LONGEST_WAIT_MILLIS);
        store.put(key(1), new byte[] {2});
        millis.addAndGet(WriteBehindStore.LONGEST_WAIT_MILLIS);
        commit(1);
        assertThat(reopen()).isZero();
        assertThat(store.get(key(1))).containsExactly(1);
    }

    @Test
    void aBusyKeyOrAFullBudgetIsWrittenOutWithoutWaiting() {
        open(true);
        IntStream.range(0, WriteBehindStore.MOST_WRITES_PER_KEY).forEach(n -> store.put(key(1), new byte[] {1}));
        commit(3);
        store.put(key(2), new byte[1000]);
        assertThat(store.approximateNumUncommittedBytes()).isBetween(1000L, 1200L);
        commit(4);
        assertThat(store.approximateNumUncommittedBytes()).isZero();
        commit(4);
        assertThat(reopen()).isEqualTo(3);

        store.put(key(2), new byte[1000]);
        allStoresBytes.set(WriteBehindStore.BUDGET - 999);
        commit(4);
        commit(4);
        assertThat(allStoresBytes).hasValue(WriteBehindStore.BUDGET - 999);
        allStoresBytes.set(0);
        assertThat(reopen()).isEqualTo(4);
    }

    @Test
    void aLongRestoreReachesTheDiskWithoutACommitAndLeavesTheOffset() {
        open(true);
        commit(7);
        commit(7);
        for (int n = 0; n < 250; n++) {
            restore.restore(key(n).get(), new byte[WriteBehindStore.BATCH_BYTES / 4]);
            assertThat(store.approximateNumUncommittedBytes())
                    .isLessThanOrEqualTo(WriteBehindStore.MOST_RESTORED_BYTES);
        }
        assertThat(reopen()).isEqualTo(7);
        assertThat(IntStream.range(0, 200)).allMatch(n -> store.get(key(n)) != null);
    }

    @Test
    void aStoreThatStreamsFoundCorruptLosesItsOffset() {
        open(true);
        commit(7);
        commit(7);
        store.put(key(1), new byte[] {1});
        store.commit(Map.of());
        assertThat(reopen()).isEqualTo(-1);
        assertThat(store.get(key(1))).isNull();
    }

    @Test
    void whatWasClosedWithoutTransactionalStoresOpensWithThem() {
        open(false);
        store.put(key(1), new byte[] {1});
        commit(0);
        assertThat(reopen()).isZero();
        assertThat(store.get(key(1))).containsExactly(1);
    }

    private void assertScansEqual(TreeMap<Bytes, byte[]> plain, Bytes one, Bytes other) {
        Bytes from = one.compareTo(other) < 0 ? one : other;
        Bytes to = one.compareTo(other) < 0 ? other : one;
        assertThat(text(store.all())).isEqualTo(text(plain));
        assertThat(text(store.range(from, to))).isEqualTo(text(plain.subMap(from, true, to, true)));
        byte first = one.get()[0];
        assertThat(text(store.prefixScan(new byte[] {first}, new ByteArraySerializer())))
                .isEqualTo(text(
                        plain.subMap(Bytes.wrap(new byte[] {first}), Bytes.wrap(new byte[] {(byte) (first + 1)}))));
    }

    private void commit(long offset) {
        store.commit(Map.of(CHANGELOG, offset));
    }

    /** The changelog offset on disk, or -1. */
    private long reopen() {
        store.close();
        assertThat(allStoresBytes).hasValue(0);
        open(true);
        long offset = store.committedOffset(CHANGELOG);
        return offset == WriteBehindStore.UNKNOWN_OFFSET ? -1 : offset;
    }

    private void open(boolean transactional) {
        Map<String, Object> answers = Map.of(
                "taskId", new TaskId(0, 0),
                "stateDir", folder.toFile(),
                "recordMetadata", Optional.empty(),
                "metrics", metrics,
                "appConfigs",
                        Map.of(
                                "processing.guarantee", "exactly_once_v2",
                                "metrics.recording.level", "INFO",
                                "enable.transactional.statestores", transactional));
        Object context = Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {StateStoreContext.class}, (proxy, method, args) -> {
                    restore = method.getName().equals("register") ? (StateRestoreCallback) args[1] : restore;
                    return answers.get(method.getName());
                });
        store.init((StateStoreContext) context, store);
    }

    private static Bytes key(int n) {
        return Bytes.wrap(new byte[] {(byte) (n % 4), (byte) n});
    }

    private static TreeMap<Bytes, byte[]> replay(List<KeyValue<Bytes, byte[]>> changelog) {
        TreeMap<Bytes, byte[]> state = new TreeMap<>();
        changelog.forEach(entry -> state.compute(entry.key, (key, old) -> entry.value));
        return state;
    }

    private static List<String> text(Map<Bytes, byte[]> state) {
        return state.entrySet().stream()
                .map(entry -> entry.getKey() + Arrays.toString(entry.getValue()))
                .toList();
    }

    private static List<String> text(KeyValueIterator<Bytes, byte[]> scan) {
        List<String> entries = new ArrayList<>();
        try (scan) {
            scan.forEachRemaining(entry -> entries.add(entry.key + Arrays.toString(entry.value)));
        }
        return entries;
    }
}
