package io.woestream.stream.performance;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.woestream.data.InputException;
import io.woestream.kafka.LabelPosition;
import io.woestream.kafka.serde.EnvelopeReader;
import io.woestream.kafka.serde.OutcomeDecoder;
import io.woestream.kafka.serde.ValueReader;
import io.woestream.model.Model;
import io.woestream.stream.models.LiveModels;
import io.woestream.stream.runtime.DeadLetterWriter;
import io.woestream.stream.runtime.TaskHandler;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;

/** Reads one partition of labels, and sends each outcome to the task that has its id. */
public final class LabelIntake implements TaskHandler {
    private final ProcessorContext<byte[], byte[]> context;
    private final LiveModels models;
    private final EnvelopeReader reader;
    private final DeadLetterWriter deadLetters;
    /** By outcome. A model's decoder stays after a swap, for the labels of its open cohorts. */
    private final Map<String, OutcomeDecoder> decoders = new LinkedHashMap<>();

    private long generation = -1;
    private boolean scoringReadsLabels;

    public LabelIntake(
            ProcessorContext<byte[], byte[]> context,
            LiveModels models,
            EnvelopeReader reader,
            DeadLetterWriter deadLetters) {
        this.context = context;
        this.models = models;
        this.reader = reader;
        this.deadLetters = deadLetters;
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        followModels();
        try {
            RecordMetadata source = context.recordMetadata().orElseThrow();
            models.waiter()
                    .despiteOutage(
                            () -> Optional.ofNullable(reader.open(source.topic(), record.headers(), record.value())))
                    .ifPresent(payload -> forward(
                            payload,
                            LabelPosition.of(
                                    record.headers(), record.timestamp(), source.partition(), source.offset())));
        } catch (InputException e) {
            // A label rate needs more of a label than this does, so the scoring application has refused it already.
            if (!scoringReadsLabels) {
                deadLetters.reject(record, e);
            }
        }
    }

    /** Throws {@link InputException} only if no model can use the label. */
    private void forward(ValueReader.Payload payload, LabelPosition position) {
        List<InputException> faults = new ArrayList<>();
        decoders.forEach((outcome, decoder) -> {
            OutcomeDecoder.Outcome label;
            try {
                label = decoder.decode(payload);
            } catch (InputException e) {
                faults.add(e);
                return;
            }
            byte[] message = new PerformanceMessage.Label(outcome, label.bad(), position).toBytes();
            context.forward(
                    new Record<>(label.id().getBytes(UTF_8), message, context.currentSystemTimeMs()),
                    PerformanceNames.LABELS_OUT);
        });
        if (!faults.isEmpty() && faults.size() == decoders.size()) {
            throw faults.get(0);
        }
    }

    private void followModels() {
        long now = models.published().generation();
        if (now != generation) {
            generation = now;
            List<Model> measured = models.measured();
            // The champion comes first in the list, and so is put last.
            for (int i = measured.size() - 1; i >= 0; i--) {
                decoders.put(PerformanceMessage.outcomeOf(measured.get(i)), new OutcomeDecoder(measured.get(i)));
            }
            scoringReadsLabels = models.published().liveModels().stream()
                    .anyMatch(model -> models.canRun(model) && model.plan().takesLabels());
        }
    }
}
