package io.woestream.stream;

import io.woestream.data.Field;
import io.woestream.data.Flag;
import io.woestream.data.InputException;
import io.woestream.data.Row;
import io.woestream.data.Times;
import io.woestream.features.history.HistoryStore;
import io.woestream.kafka.EntityKey;
import io.woestream.kafka.Lru;
import io.woestream.kafka.ValueReader;
import io.woestream.model.Model;
import io.woestream.model.Truth;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** One task's reading of labels. Each goes to every entity that has a label rate. */
final class LabelIntake implements Work {
    /** How one model reads a label. */
    private record Reading(Model model, Truth truth, Row row, ValueReader.Binding binding) {}

    private final Shared shared;
    private final ProcessorContext<byte[], byte[]> context;
    private final Flights flights;
    private final ValueReader reader;
    private final DeadLetters dead;
    private final Relay relay;
    private final Map<Model, Reading> readings = new Lru<>(4);

    LabelIntake(Shared shared, EntityKey first, ProcessorContext<byte[], byte[]> context) {
        this.shared = shared;
        this.context = context;
        flights = new Flights(shared);
        reader = new ValueReader(shared.settings(), shared.registry());
        dead = new DeadLetters(shared, context, NodeNames.DEAD_LABEL_SINK);
        relay = new Relay(first, NodeNames.LABELS_OUT, context);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        shared.metrics().labels.increment();
        Flight flight = flights.live();
        String topic = context.recordMetadata().orElseThrow().topic();
        Map<List<Object>, Envelope.Label> labels = new LinkedHashMap<>();
        InputException fault = null;
        for (Flight.Seat seat : flight.seats) {
            try {
                if (seat.model() != null && seat.model().plan().takesLabels()) {
                    ValueReader.Payload payload = shared.readiness()
                            .despiteOutage(() -> reader.open(topic, record.headers(), record.value()));
                    read(readings.computeIfAbsent(seat.model(), LabelIntake::reading), payload)
                            .forEach(label -> labels.putIfAbsent(List.of(label.stage(), label.key()), label));
                }
            } catch (InputException e) {
                fault = fault == null ? e : fault;
            }
        }
        if (fault != null && labels.isEmpty()) {
            dead.reject(record, fault);
        }
        labels.values().forEach(label -> relay.pass(label, record.withHeaders(new RecordHeaders())));
    }

    private static Reading reading(Model model) {
        Truth truth = new Truth(model.spec(), model.plan(), true, false);
        return new Reading(
                model,
                truth,
                new Row(truth.fields().size()),
                new ValueReader.Binding(truth.inputs(model.scorer().inputs(), model.plan())));
    }

    private List<Envelope.Label> read(Reading reading, ValueReader.Payload payload) {
        Row row = reading.row();
        reading.binding().fill(payload, row, Times.NONE);
        reading.model().scorer().prepare(row);
        Set<Field> absent = Set.copyOf(reading.binding().binder().takeAbsent());
        String id = reading.model().scorer().idOf(row);
        if (id == null || row.has(Flag.BAD_TIME) || reading.truth().outcomeOf(row) == null) {
            throw new InputException("the label lacks "
                    + (id == null
                            ? "the transaction's id"
                            : row.has(Flag.BAD_TIME) ? "a usable time" : "the target column"));
        }
        List<Envelope.Label> labels = new ArrayList<>();
        for (EntityKey key : shared.keys()) {
            reading.model()
                    .plan()
                    .entity(key.columns())
                    .ifPresent(plan -> plan.labelling().ifPresent(labelling -> {
                        if (plan.keyFields().stream().anyMatch(absent::contains)) {
                            throw new InputException("the label lacks the entity key " + key.columns());
                        }
                        String entity = plan.entityOf(row);
                        if (entity != null) {
                            labels.add(new Envelope.Label(
                                    key.name(),
                                    new HistoryStore.LabelKey(entity, labelling.outcome(), row.time, id),
                                    labelling.id().column(),
                                    reading.truth().isBad(row),
                                    labelling.delay()));
                        }
                    }));
        }
        return labels;
    }
}
