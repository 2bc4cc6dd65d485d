package io.woestream.stream.scoring;

import io.woestream.data.Row;
import io.woestream.data.RowFlag;
import io.woestream.document.DocNode;
import io.woestream.model.Model;
import io.woestream.stream.drift.DriftCounter;
import io.woestream.stream.models.ModelSetMemo;
import io.woestream.stream.order.rule.Watermark;
import io.woestream.stream.runtime.StreamMetrics;
import io.woestream.stream.transaction.InFlightTransaction;
import io.woestream.stream.transaction.TransactionSink;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.streams.processor.api.Record;

/** The end of a transaction's path: it is scored, written out, and counted for drift and in the metrics. */
public final class ScoringSink implements TransactionSink {
    /** Latency is measured on one record in this many, because reading the clock and the histogram take time. */
    private static final int LATENCY_SAMPLE = 16;

    private final ScoredTopicWriter output;
    private final DriftCounter drift;
    private final StreamMetrics metrics;
    private final ModelSetMemo<TransactionScorer> scorers;
    private long sinceTick;

    public ScoringSink(
            ScoredTopicWriter output, DriftCounter drift, StreamMetrics metrics, Optional<DocNode> scoreFrom) {
        this.output = output;
        this.drift = drift;
        this.metrics = metrics;
        scorers = new ModelSetMemo<>(models -> new TransactionScorer(models, output.isAvro(), scoreFrom, metrics));
    }

    @Override
    public void pass(InFlightTransaction transaction, Record<byte[], byte[]> record) {
        TransactionScorer scorer = scorers.get(transaction.models());
        Row row = transaction.championRow();
        Optional<Model> challenger = transaction.models().challenger();
        if (challenger.isPresent()) {
            drift.seeHistory(challenger.get(), row);
        }
        if (scorer.isWarmUp(row)) {
            drift.seeHistory(transaction.models().champion(), row);
            return;
        }
        double score = scorer.score(transaction);
        if (output.write(scorer, transaction, record)) {
            if (!row.has(RowFlag.REPEAT)) {
                drift.count(transaction.models().champion(), row, score);
            }
            scorer.countDecision();
            measure(row, record.timestamp());
        }
    }

    @Override
    public void advance(Watermark watermark, boolean othersBusy, long now) {
        drift.advance(watermark);
    }

    @Override
    public void tick(long now) {
        sinceTick = 0;
        drift.report(now);
    }

    @Override
    public void close() {
        drift.close();
    }

    private void measure(Row row, long timestamp) {
        metrics.scored.increment();
        if (row.flags != 0) {
            metrics.late.increment(row.has(RowFlag.LATE) ? 1 : 0);
            metrics.shortHistory.increment(row.has(RowFlag.SHORT_HISTORY) ? 1 : 0);
            metrics.unordered.increment(row.has(RowFlag.UNORDERED) ? 1 : 0);
            metrics.repeats.increment(row.has(RowFlag.REPEAT) ? 1 : 0);
            metrics.badTime.increment(row.has(RowFlag.BAD_TIME) ? 1 : 0);
        }
        if (sinceTick++ % LATENCY_SAMPLE == 0) {
            metrics.latency.record(Math.max(0, System.currentTimeMillis() - timestamp), TimeUnit.MILLISECONDS);
        }
    }
}
