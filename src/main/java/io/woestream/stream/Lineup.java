package io.woestream.stream;

import io.woestream.data.ByteReader;
import io.woestream.data.ByteWriter;
import io.woestream.kafka.Pointer;
import io.woestream.model.Model;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The models that a record is processed under. It is fixed when the record is read and travels with it.
 *
 * @param standby the next champion to roll back to, where its history would otherwise lapse
 * @param gaps the entities whose keeping began or resumed while this application ran, with the pointer that did it
 */
record Lineup(
        String champion,
        Optional<String> challenger,
        Optional<String> standby,
        List<String> extraColumns,
        SortedMap<String, Long> gaps) {

    /** {@code firstSequence} is the pointer under which the task read its first record ever. */
    static Lineup of(Pointer pointer, Shared shared, long firstSequence) {
        Function<String, Optional<Model>> usable =
                version -> shared.rules().model(version).filter(shared::canRun);
        Model champion = shared.awaitModel(pointer.champion());
        Optional<Model> challenger = pointer.challenger().flatMap(usable);
        Optional<Model> standby = pointer.previous().stream()
                .findFirst()
                .flatMap(usable)
                .filter(old -> !covers(champion, old)
                        && challenger.filter(shadow -> covers(shadow, old)).isEmpty());
        SortedMap<String, Long> gaps = new TreeMap<>();
        pointer.keys().stream()
                .filter(key -> key.since() > firstSequence)
                .forEach(key -> gaps.put(key.name(), key.since()));
        return new Lineup(
                champion.version(),
                challenger.map(Model::version),
                standby.map(Model::version),
                shared.keys().isEmpty() ? List.of() : shared.options().extraColumns(),
                gaps);
    }

    byte[] toBytes() {
        ByteWriter out = new ByteWriter();
        out.text(champion);
        out.optionalText(challenger.orElse(null));
        out.optionalText(standby.orElse(null));
        out.count(extraColumns.size());
        extraColumns.forEach(out::text);
        out.count(gaps.size());
        gaps.forEach((key, since) -> {
            out.text(key);
            out.count(since);
        });
        return out.toBytes();
    }

    static Lineup read(byte[] bytes) {
        ByteReader in = new ByteReader(bytes, 0);
        String champion = in.text();
        Optional<String> challenger = Optional.ofNullable(in.optionalText());
        Optional<String> standby = Optional.ofNullable(in.optionalText());
        List<String> extraColumns = Stream.generate(in::text).limit(in.size()).toList();
        SortedMap<String, Long> gaps = new TreeMap<>();
        for (int left = in.size(); left > 0; left--) {
            gaps.put(in.text(), in.count());
        }
        return new Lineup(champion, challenger, standby, extraColumns, gaps);
    }

    private static boolean covers(Model live, Model old) {
        return old.plan().entities().stream()
                .allMatch(needed -> live.plan()
                        .entity(needed.key())
                        .filter(kept -> kept.columns().containsAll(needed.columns()))
                        .filter(kept -> kept.retention().and(needed.retention()).equals(kept.retention()))
                        .isPresent());
    }
}
