package io.woestream.stream;

import io.woestream.data.ByteReader;
import io.woestream.data.ByteWriter;
import io.woestream.data.Field;
import io.woestream.data.Row;
import io.woestream.features.history.HistoryStore;
import java.util.Arrays;

/** The bytes of a transaction or label in an entity's repartition topic. */
final class Envelope {
    static final int FORMAT = 1;

    private static final int TRANSACTION = 0;
    private static final int LABEL = 1;

    /**
     * A label on its way to the task that holds its transaction.
     *
     * @param stage the name of the entity key that it is for
     */
    record Label(String stage, HistoryStore.LabelKey key, long idColumn, boolean bad, long delay) {}

    private Envelope() {}

    /** A model's slots follow from its file, so the version in the lineup fixes the layout of each row. */
    static byte[] write(Flight flight, ByteWriter out) {
        out.reset().oneByte(FORMAT);
        out.oneByte(TRANSACTION);
        out.optionalBytes(flight.lineupBytes);
        out.optionalBytes(flight.key);
        out.count(flight.sourcePartition);
        out.count(flight.sourceOffset);
        for (Flight.Seat seat : flight.seats) {
            Row row = flight.rows[seat.index()];
            out.count(row == null ? -1 : row.flags);
            if (row == null) {
                continue;
            }
            out.count(row.time);
            for (Field field : seat.fields()) {
                if (field.isText()) {
                    out.optionalText(row.texts[field.slot()]);
                } else {
                    out.number(row.numbers[field.slot()]);
                }
            }
        }
        return out.toBytes();
    }

    static byte[] write(Label label) {
        ByteWriter out = new ByteWriter();
        out.oneByte(FORMAT);
        out.oneByte(LABEL);
        out.text(label.stage());
        out.text(label.key().entity());
        out.fixedLong(label.key().column());
        out.count(label.key().time());
        out.text(label.key().id());
        out.fixedLong(label.idColumn());
        out.oneByte(label.bad() ? 1 : 0);
        out.count(label.delay());
        return out.toBytes();
    }

    static boolean isLabel(byte[] bytes) {
        return open(bytes).oneByte() == LABEL;
    }

    static Label readLabel(byte[] bytes) {
        ByteReader in = open(bytes);
        in.skip(1);
        return new Label(
                in.text(),
                new HistoryStore.LabelKey(in.text(), in.fixedLong(), in.count(), in.text()),
                in.fixedLong(),
                in.oneByte() != 0,
                in.count());
    }

    static Flight readTransaction(byte[] bytes, Flights flights) {
        ByteReader in = open(bytes);
        in.skip(1);
        Flight flight = flights.of(in.raw(in.size()));
        flight.key = in.optionalBytes();
        flight.sourcePartition = (int) in.count();
        flight.sourceOffset = in.count();
        Arrays.fill(flight.rows, null);
        for (Flight.Seat seat : flight.seats) {
            Row row = seat.row();
            row.flags = (int) in.count();
            if (row.flags < 0) {
                continue;
            }
            row.time = in.count();
            for (Field field : seat.fields()) {
                if (field.isText()) {
                    row.texts[field.slot()] = in.optionalText();
                } else {
                    row.numbers[field.slot()] = in.number();
                }
            }
            flight.occupy(seat);
        }
        return flight;
    }

    private static ByteReader open(byte[] bytes) {
        return ByteReader.ofFormat(bytes, "repartition record", FORMAT);
    }
}
