package io.woestream.stream.performance;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.woestream.binary.ByteReader;
import io.woestream.binary.ByteWriter;
import io.woestream.data.InputException;
import io.woestream.data.TargetDefinition;
import io.woestream.kafka.LabelPosition;
import io.woestream.model.Model;
import io.woestream.performance.CohortCounts;
import io.woestream.performance.ScoredTransaction;
import io.woestream.stream.runtime.ScoringProgress;
import io.woestream.util.Hashes;

/**
 * A record of the performance application's repartition topics. Scores and labels are keyed by the transaction's id.
 *
 * <pre>
 * format | 'S' | cohort | outcome | source partition | source offset | transaction
 * format | 'L' | outcome | 0 or 1 for bad | LabelPosition
 * format | 'P' | event time | caught up | warm from                     written to every partition by ProgressAnnouncer
 * format | 'C' | cohort | CohortCounts                      to the merger
 * format | 'D' | partition | event time | warm from                     to the merger
 * </pre>
 *
 * An outcome is a short hash of the target column and its bad value, since models may differ in them.
 */
public sealed interface PerformanceMessage {
    int FORMAT = 1;

    /** A scored record. Its place on the scored topic tells it from another with the same id. */
    record Score(CohortKey cohort, String outcome, int partition, long offset, ScoredTransaction transaction)
            implements PerformanceMessage {}

    record Label(String outcome, boolean bad, LabelPosition position) implements PerformanceMessage {}

    /** All scores that this covers, and all labels sent by then, came before it. */
    record Progress(ScoringProgress reached) implements PerformanceMessage {}

    record Counts(CohortKey cohort, CohortCounts counts) implements PerformanceMessage {}

    /** A partition has sent its counts of every cohort that is due by this event time. */
    record Done(int partition, long eventTime, long warmFrom) implements PerformanceMessage {}

    static String outcomeOf(Model model) {
        TargetDefinition target = model.spec().outcome().orElseThrow();
        return Hashes.brief((target.column() + "\0" + target.bad()).getBytes(UTF_8))
                .substring(0, 6);
    }

    default byte[] toBytes() {
        ByteWriter out = new ByteWriter();
        out.writeByte(FORMAT);
        if (this instanceof Score score) {
            out.writeByte('S');
            score.cohort().write(out);
            out.writeText(score.outcome());
            out.writeVarLong(score.partition());
            out.writeVarLong(score.offset());
            score.transaction().write(out);
        } else if (this instanceof Label label) {
            out.writeByte('L');
            out.writeText(label.outcome());
            out.writeByte(label.bad() ? 1 : 0);
            label.position().write(out);
        } else if (this instanceof Progress progress) {
            out.writeByte('P');
            out.writeVarLong(progress.reached().eventTime());
            out.writeVarLong(progress.reached().caughtUp());
            out.writeVarLong(progress.reached().warmFrom());
        } else if (this instanceof Counts part) {
            out.writeByte('C');
            part.cohort().write(out);
            part.counts().write(out);
        } else if (this instanceof Done done) {
            out.writeByte('D');
            out.writeVarLong(done.partition());
            out.writeVarLong(done.eventTime());
            out.writeVarLong(done.warmFrom());
        }
        return out.toBytes();
    }

    static PerformanceMessage read(byte[] bytes) {
        ByteReader in = ByteReader.ofFormat(bytes, "performance record", FORMAT);
        return switch (in.readByte()) {
            case 'S' ->
                new Score(
                        CohortKey.read(in),
                        in.readText(),
                        (int) in.readVarLong(),
                        in.readVarLong(),
                        ScoredTransaction.read(in));
            case 'L' -> new Label(in.readText(), in.readByte() != 0, LabelPosition.read(in));
            case 'P' -> new Progress(new ScoringProgress(in.readVarLong(), in.readVarLong(), in.readVarLong()));
            case 'C' -> new Counts(CohortKey.read(in), new CohortCounts().addFrom(in));
            case 'D' -> new Done((int) in.readVarLong(), in.readVarLong(), in.readVarLong());
            default -> throw new InputException("a performance record is of an unknown kind");
        };
    }
}
