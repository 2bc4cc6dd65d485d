package io.woestream.stream;

import io.woestream.kafka.EntityKey;
import java.util.Optional;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** One task's share of an entity's repartition topic. */
final class EntityWork implements Work {
    private final String name;
    private final Flights flights;
    private final HistoryStage history;
    private final Onward onward;

    EntityWork(Shared shared, EntityKey key, Optional<EntityKey> next, ProcessorContext<byte[], byte[]> context) {
        name = key.name();
        flights = new Flights(shared);
        history = new HistoryStage(shared, key, context);
        onward = Onward.to(next, shared, context);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        if (!Envelope.isLabel(record.value())) {
            Flight flight = Envelope.readTransaction(record.value(), flights);
            history.record(flight);
            onward.pass(flight, record);
            return;
        }
        Envelope.Label label = Envelope.readLabel(record.value());
        if (label.stage().equals(name)) {
            history.label(label);
        } else if (onward instanceof Relay relay) {
            relay.pass(label, record);
        }
    }

    @Override
    public void tick(long now) {
        history.tick(now);
        onward.tick(now);
    }

    @Override
    public void close() {
        history.close();
    }
}
