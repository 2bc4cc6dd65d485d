package io.woestream.stream.history;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.internals.InMemoryKeyValueStore;
import org.junit.jupiter.api.Test;

class DecodedCacheTest {
    /** Other tasks have used the whole budget. */
    private final AtomicLong instanceBytes = new AtomicLong(DecodedCache.BUDGET);

    private final DecodedCache cache = new DecodedCache(new InMemoryKeyValueStore("history"), instanceBytes);
    private final List<String> decoded = new ArrayList<>();

    @Test
    void aBusyEntryOutlivesIdleOnesWhichAreThenReadFromTheStore() {
        put("busy");
        for (int n = 0; n < 5 * DecodedCache.FEWEST_ENTRIES; n++) {
            put("idle" + n);
            assertThat(get("busy")).isEqualTo("busy");
        }
        assertThat(get("idle0")).isEqualTo("idle0");
        assertThat(decoded).containsExactly("idle0");

        cache.clear();
        assertThat(instanceBytes).hasValue(DecodedCache.BUDGET);
    }

    private void put(String name) {
        cache.put(name, () -> Bytes.wrap(name.getBytes(UTF_8)), name, name.getBytes(UTF_8));
    }

    private Object get(String name) {
        return cache.get(name, () -> Bytes.wrap(name.getBytes(UTF_8)), bytes -> {
            decoded.add(new String(bytes, UTF_8));
            return new String(bytes, UTF_8);
        });
    }
}
