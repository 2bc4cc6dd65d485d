package io.woestream.kafka.pull;

import io.woestream.data.InputException;
import io.woestream.data.Messages;
import io.woestream.data.ProgressListener;
import io.woestream.data.TimeRange;
import io.woestream.data.Times;
import io.woestream.files.OutputException;
import io.woestream.files.output.AtomicFile;
import io.woestream.files.output.CsvOutput;
import io.woestream.kafka.CommittedReader;
import io.woestream.kafka.LabelPosition;
import io.woestream.kafka.OriginalTimestamp;
import io.woestream.kafka.Settings;
import io.woestream.kafka.TopicAdmin;
import io.woestream.kafka.TopicKind;
import io.woestream.kafka.registry.SchemaRegistryClient;
import io.woestream.kafka.rules.RulesReader;
import io.woestream.kafka.serde.EnvelopeReader;
import io.woestream.kafka.serde.OutcomeDecoder;
import io.woestream.kafka.serde.ValueReader;
import io.woestream.model.Model;
import io.woestream.spec.TieOrder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Writes the transactions now on the topic to a file, in time order and each with its latest label. One puller pulls once. */
public final class TopicPuller {
    private static final int STEP = 1024;

    private final Settings settings;
    private final Model champion;
    private final ProgressListener progress;
    private final PullSummary summary = new PullSummary();
    private final PulledRowDecoder decoder;
    private final Optional<TargetWords> target;
    private long read;

    public TopicPuller(Settings settings, ProgressListener progress) {
        this.settings = settings;
        this.progress = progress;
        champion = RulesReader.snapshot(settings, progress::warn).liveModels().stream()
                .findFirst()
                .orElseThrow(() -> new InputException(settings.name()
                        + " has no champion, whose spec says how to read its topics; publish a model first"));
        target = champion.spec()
                .outcome()
                .map(outcome -> TargetWords.of(outcome, champion.spec().missing()));
        if (target.isPresent() && champion.spec().id().isEmpty()) {
            throw new InputException("the champion's spec has no `id`, by which a label finds its transaction");
        }
        decoder = new PulledRowDecoder(champion, summary);
    }

    public Model champion() {
        return champion;
    }

    public PullSummary pull(TimeRange range, Path file, boolean csv) {
        try (SortedRows rows = new SortedRows(champion.spec().ties() == TieOrder.ID, summary);
                LatestLabels labels = new LatestLabels()) {
            readTransactions(range, csv, rows);
            if (rows.size() == 0) {
                throw new InputException(
                        settings.topic(TopicKind.TRANSACTIONS) + " has no transaction that the champion can read"
                                + (range.isAll() ? "" : " in this period") + ", so nothing was written");
            }
            if (target.isPresent()) {
                OutcomeDecoder outcomes = new OutcomeDecoder(champion);
                read(
                        TopicKind.LABELS,
                        PullSummary.Finding.UNREADABLE_LABEL,
                        (record, payload) -> outcomes.decode(payload),
                        (record, label) -> labels.add(
                                label,
                                LabelPosition.of(
                                        record.headers(), record.timestamp(), record.partition(), record.offset())));
            }
            List<String> columns = Stream.concat(rows.columns().stream(), target.map(TargetWords::column).stream())
                    .toList();
            AtomicFile.write(
                    file,
                    out -> write(
                            rows,
                            labels,
                            csv ? new PulledFileWriter.Csv(out, columns) : new PulledFileWriter.JsonLines(out)));
            return summary;
        } finally {
            summary.warn(champion.spec(), System.currentTimeMillis(), progress::warn);
        }
    }

    private void readTransactions(TimeRange range, boolean csv, SortedRows rows) {
        read(
                TopicKind.TRANSACTIONS,
                PullSummary.Finding.UNREADABLE_TRANSACTION,
                (record, payload) ->
                        decoder.decode(payload, OriginalTimestamp.of(record.headers(), record.timestamp())),
                (record, row) -> {
                    if (row.time() == Times.NONE) {
                        summary.count(
                                range.isAll() ? PullSummary.Finding.NO_TIME : PullSummary.Finding.NO_TIME_IN_RANGE);
                    }
                    if (range.contains(row.time())) {
                        if (csv) {
                            row.cells().forEach(this::checkCsvKeeps);
                        }
                        summary.sawTime(row.time());
                        rows.add(row, record);
                    }
                });
    }

    /** The apostrophe that keeps a formula text also makes it another category or key. */
    private void checkCsvKeeps(String column, @Nullable Cell cell) {
        if (CsvOutput.isFormula(column) || (cell != null && CsvOutput.isFormula(cell.spelling()))) {
            if (decoder.championReads(column)) {
                throw new InputException(
                        "column " + Messages.shorten(column)
                                + " holds text that a spreadsheet would run as a formula. CSV would put a ' before it, and the model would read another value; pull to a .jsonl file");
            }
            summary.guardedColumn(column);
        }
    }

    private <T> void read(
            TopicKind kind,
            PullSummary.Finding unreadable,
            BiFunction<ConsumerRecord<byte[], byte[]>, ValueReader.Payload, T> decode,
            BiConsumer<ConsumerRecord<byte[], byte[]>, T> each) {
        try (TopicAdmin topics = new TopicAdmin(settings)) {
            if (topics.partitions(kind) == 0) {
                return;
            }
        }
        String topic = settings.topic(kind);
        EnvelopeReader envelopes = new EnvelopeReader(
                settings,
                new ValueReader(settings, SchemaRegistryClient.of(settings)),
                kind,
                operation -> summary.count(PullSummary.Finding.SKIPPED_CHANGE));
        try (CommittedReader reader = new CommittedReader(settings)) {
            long total = reader.span(topic);
            read = 0;
            reader.readAll(topic, record -> {
                if (read++ % STEP == 0) {
                    progress.step("reading " + topic, read, total);
                }
                Optional<T> decoded = Optional.empty();
                try {
                    decoded = Optional.ofNullable(envelopes.open(topic, record.headers(), record.value()))
                            .map(payload -> {
                                if (read == 1 && EnvelopeReader.isUnopenedChangeEvent(payload)) {
                                    progress.warn(EnvelopeReader.ADVICE);
                                }
                                return decode.apply(record, payload);
                            });
                } catch (InputException e) {
                    summary.unreadable(unreadable, record, e);
                }
                decoded.ifPresent(value -> each.accept(record, value));
            });
        }
    }

    private void write(SortedRows rows, LatestLabels labels, PulledFileWriter writer) throws IOException {
        rows.forEach((id, cells) -> {
            if (summary.rows() % STEP == 0) {
                progress.step("writing", summary.rows(), rows.size());
            }
            Optional<Boolean> bad = id.flatMap(labels::isBad);
            if (target.isPresent()) {
                cells.put(
                        target.get().column(),
                        bad.orElse(false) ? target.get().bad() : target.get().good());
                if (id.isEmpty()) {
                    summary.count(PullSummary.Finding.NO_ID);
                }
            }
            try {
                writer.write(cells);
            } catch (IOException e) {
                throw OutputException.ofStream(e);
            }
            summary.wrote(bad);
        });
        writer.flush();
    }
}
