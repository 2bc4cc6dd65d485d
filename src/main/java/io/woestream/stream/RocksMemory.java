package io.woestream.stream;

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
    static final String BUDGET_MB = "woestream.rocksdb.memory.mb";
    static final int DEFAULT_MB = 256;

    private record Budget(Cache cache, WriteBufferManager writeBuffers, long bytes) {}

    /** Native memory that lives as long as the process, so it is never closed. */
    private static final Map<Long, Budget> BUDGETS = new ConcurrentHashMap<>();

    @Override
    public void setConfig(String store, Options options, Map<String, Object> config) {
        long bytes = Long.parseLong(String.valueOf(config.getOrDefault(BUDGET_MB, DEFAULT_MB))) << 20;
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
        options.setWriteBufferSize(Math.min(32 << 20, budget.bytes() / 8));
        options.setArenaBlockSize(256 << 10);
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
