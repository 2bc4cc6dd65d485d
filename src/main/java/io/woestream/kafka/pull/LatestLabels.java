package io.woestream.kafka.pull;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.woestream.binary.ByteReader;
import io.woestream.binary.ByteWriter;
import io.woestream.kafka.LabelPosition;
import io.woestream.kafka.serde.OutcomeDecoder;
import java.util.Optional;

/** Each id's latest label, kept on disk. */
final class LatestLabels implements AutoCloseable {
    private final ScratchStore store = new ScratchStore();

    void add(OutcomeDecoder.Outcome label, LabelPosition position) {
        byte[] id = label.id().getBytes(UTF_8);
        byte[] known = store.get(id);
        if (known == null || position.isAfter(LabelPosition.read(new ByteReader(known, 0)))) {
            ByteWriter entry = new ByteWriter();
            position.write(entry);
            entry.writeByte(label.bad() ? 1 : 0);
            store.put(id, entry.toBytes());
        }
    }

    /** Empty where the id has no label. */
    Optional<Boolean> isBad(String id) {
        return Optional.ofNullable(store.get(id.getBytes(UTF_8))).map(entry -> entry[entry.length - 1] == 1);
    }

    @Override
    public void close() {
        store.close();
    }
}
