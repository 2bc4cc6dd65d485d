package io.woestream.kafka;

import io.woestream.data.ByteWriter;
import io.woestream.data.Field;
import io.woestream.data.Row;
import io.woestream.data.Times;
import io.woestream.data.Type;
import io.woestream.model.Scored;
import io.woestream.model.ScoredEncoder;
import io.woestream.model.Scorer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A scored record in Avro's binary encoding, field by field as schemas/scored.avsc has them. */
public final class ScoredAvro implements ScoredEncoder {
    // The branches of a feature's union.
    private static final int NULL = 0;
    private static final int BOOLEAN = 1;
    private static final int DOUBLE = 2;
    private static final int STRING = 3;

    private final Scorer scorer;
    private final Field[] features;
    private final byte[] identity;
    private final byte[][] featureKeys;
    private final byte[][] names;
    private final byte[][][] bins;
    private final byte[][][] woes;

    public ScoredAvro(Scorer scorer) {
        this.scorer = scorer;
        features = scorer.features().toArray(Field[]::new);
        identity = entry(scorer.name(), out -> out.text(scorer.version()));
        featureKeys = Arrays.stream(features)
                .map(field -> entry(field.name(), out -> {}))
                .toArray(byte[][]::new);
        names = scorer.maps().stream()
                .map(map -> entry(map.field().name(), out -> {}))
                .toArray(byte[][]::new);
        bins = scorer.maps().stream()
                .map(map -> IntStream.rangeClosed(0, map.unseenIndex())
                        .mapToObj(bin -> entry(map.field().name(), out -> out.text(map.label(bin))))
                        .toArray(byte[][]::new))
                .toArray(byte[][][]::new);
        woes = scorer.maps().stream()
                .map(map -> Arrays.stream(map.woes())
                        .mapToObj(woe -> entry(map.field().name(), out -> out.number(woe)))
                        .toArray(byte[][]::new))
                .toArray(byte[][][]::new);
    }

    @Override
    public void write(Row row, Scored result, @Nullable Challenger challenger, ByteWriter out) {
        String id = scorer.idOf(row);
        out.count(id == null ? 0 : 1);
        if (id != null) {
            out.text(id);
        }
        out.count(row.time == Times.NONE ? 0 : 1);
        if (row.time != Times.NONE) {
            out.count(row.time);
        }
        out.raw(identity);
        out.count(features.length);
        for (int i = 0; i < features.length; i++) {
            out.raw(featureKeys[i]);
            feature(row, features[i], out);
        }
        endBlock(features.length, out);
        byBin(bins, result, out);
        byBin(woes, result, out);
        optional(result.probability, out);
        optional(result.score, out);
        out.count(result.reasonCount);
        for (int i = 0; i < result.reasonCount; i++) {
            out.raw(names[result.reasons[i]]);
        }
        endBlock(result.reasonCount, out);
        List<String> flags = scorer.flags(row, result);
        out.count(flags.size());
        flags.forEach(out::text);
        endBlock(flags.size(), out);
        out.count(challenger == null ? 0 : 1);
        if (challenger != null) {
            out.text(challenger.version());
            optional(challenger.probability(), out);
            optional(challenger.score(), out);
        }
    }

    private static void feature(Row row, Field field, ByteWriter out) {
        if (row.isMissing(field)) {
            out.count(NULL);
        } else if (field.isText()) {
            out.count(STRING);
            out.optionalText(row.texts[field.slot()]);
        } else if (field.type() == Type.BOOLEAN) {
            out.count(BOOLEAN);
            out.oneByte(row.numbers[field.slot()] != 0 ? 1 : 0);
        } else {
            out.count(DOUBLE);
            out.number(row.numbers[field.slot()]);
        }
    }

    private static void byBin(byte[][][] entries, Scored result, ByteWriter out) {
        out.count(entries.length);
        for (int p = 0; p < entries.length; p++) {
            out.raw(entries[p][result.bins[p]]);
        }
        endBlock(entries.length, out);
    }

    private static void optional(double value, ByteWriter out) {
        out.count(Double.isNaN(value) ? 0 : 1);
        if (!Double.isNaN(value)) {
            out.number(value);
        }
    }

    /** A list ends with a count of 0, which an empty one has already written. */
    private static void endBlock(int items, ByteWriter out) {
        if (items > 0) {
            out.count(0);
        }
    }

    private static byte[] entry(String key, Consumer<ByteWriter> value) {
        ByteWriter out = new ByteWriter();
        out.text(key);
        value.accept(out);
        return out.toBytes();
    }
}
