package io.woestream.stream.models;

import static java.util.Objects.requireNonNull;

import io.woestream.binary.ByteWriter;
import io.woestream.features.history.RetentionPolicy;
import io.woestream.kafka.rules.EntityKey;
import io.woestream.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The models that {@link ModelVersions} names, with all that follows from them worked out once. It is immutable. */
public final class CompiledModelSet {
    private final byte[] versionBytes;
    private final Model champion;
    private final Optional<Model> challenger;
    private final List<ModelSlot> slots;
    private final @Nullable ModelSlot orderingSlot;
    private final IdentityHashMap<EntityKey, EntityRecordingPlan> recordingPlans = new IdentityHashMap<>();

    /** It waits for any version that has not reached this instance yet. */
    CompiledModelSet(ModelVersions versions, LiveModels models, RetentionPolicy atLeast) {
        versionBytes = versions.toBytes();
        champion = models.await(versions.champion());
        List<ModelSlot> filled = new ArrayList<>(List.of(ModelSlot.of(ModelRole.CHAMPION, champion)));
        challenger = versions.challenger().map(models::await);
        challenger.ifPresent(model -> filled.add(ModelSlot.of(ModelRole.CHALLENGER, model)));
        versions.standby().ifPresent(version -> filled.add(ModelSlot.of(ModelRole.STANDBY, models.await(version))));
        if (!versions.extraColumns().isEmpty()) {
            filled.add(ModelSlot.ofExtraColumns(
                    versions.extraColumns(), champion.parts().inputs()));
        }
        slots = List.copyOf(filled);
        orderingSlot = slots.stream()
                .filter(slot ->
                        slot.model() != null && !slot.model().plan().entities().isEmpty())
                .findFirst()
                .orElse(null);
        for (EntityKey key : models.keys()) {
            long startedAt = versions.historyStartedAt().getOrDefault(key.name(), 0L);
            recordingPlans.put(
                    key, EntityRecordingPlan.of(key, slots, champion.parts().inputs(), atLeast, startedAt));
        }
    }

    public Model champion() {
        return champion;
    }

    public Optional<Model> challenger() {
        return challenger;
    }

    /** The roles that are filled, in role order, so the champion's is first. */
    public List<ModelSlot> slots() {
        return slots;
    }

    /** The first slot whose model has history. A standby counts: its last records may still be held after a swap. */
    public @Nullable ModelSlot orderingSlot() {
        return orderingSlot;
    }

    /** The key must be one of {@link LiveModels#keys} itself: it is looked up by identity, for every record. */
    public EntityRecordingPlan recordingPlan(EntityKey key) {
        return requireNonNull(recordingPlans.get(key));
    }

    public void writeVersions(ByteWriter out) {
        out.writeOptionalBytes(versionBytes);
    }

    boolean hasVersions(byte[] bytes) {
        return Arrays.equals(versionBytes, bytes);
    }
}
