package io.woestream.stream;

import io.woestream.kafka.SettingKeys;
import io.woestream.stream.runtime.NodeNames;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.CompressionType;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.WriteBufferManager;

/** Gives all RocksDB stores of a process one memory budget, however many partitions there are. */
public final class RocksMemory implements RocksDBConfigSetter {
    /** How many history stores the topology has, over all its tasks. It is passed in the Streams properties. */
    static final String STORES = "woestream.rocksdb.stores";

    /** A crash loses what is in the write buffer, so this bounds what a restart must restore. */
    private static final long LARGEST_WRITE_BUFFER = 8 << 20;

    private record Budget(Cache cache, WriteBufferManager writeBuffers, long bytes) {}

    /** Native memory that lives as long as the process, so it is never closed. */
    private static final Map<Long, Budget> BUDGETS = new ConcurrentHashMap<>();

    @Override
    public void setConfig(String store, Options options, Map<String, Object> config) {
        String key = SettingKeys.ROCKSDB_MEMORY_MB;
        long bytes = Long.parseLong(String.valueOf(config.getOrDefault(key, SettingKeys.defaultInteger(key)))) << 20;
        Budget budget = BUDGETS.computeIfAbsent(bytes, size -> {
            Cache cache = new LRUCache(size, -1, false, 0.1);
            return new Budget(cache, new WriteBufferManager(size / 2, cache), size);
        });
        BlockBasedTableConfig table = (BlockBasedTableConfig) options.tableFormatConfig();
        table.setBlockCache(budget.cache());
        table.setCacheIndexAndFilterBlocks(true);
        table.setCacheIndexAndFilterBlocksWithHighPriority(true);
        table.setPinTopLevelIndexAndFilter(true);
        options.setTableFormatConfig(table);
        options.setWriteBufferManager(budget.writeBuffers());
        // RocksDB flushes only the store that is being written. If idle stores could hold the whole allowance between
        // them, a busy one would be flushed after every write.
        long stores = Long.parseLong(String.valueOf(config.getOrDefault(STORES, 4)));
        long share = Math.min(LARGEST_WRITE_BUFFER, budget.bytes() / (3 * stores));
        // Each history store has an order store beside it, which holds little and is written a page at a time.
        long writeBuffer = Math.max(64 << 10, store.startsWith(NodeNames.ORDER_STORE_PREFIX) ? share / 4 : share);
        options.setWriteBufferSize(writeBuffer);
        options.setArenaBlockSize(Math.min(256 << 10, writeBuffer / 8));
        options.setCompressionType(CompressionType.LZ4_COMPRESSION);
    }

    @Override
    public void close(String store, Options options) {}

    /** The bytes of all budgets that are in use. */
    static long usedBytes() {
        return BUDGETS.values().stream()
                .mapToLong(budget -> budget.cache().getUsage())
                .sum();
    }
}
