package io.woestream.wire;

import io.woestream.binary.ByteReader;
import io.woestream.data.parse.CellConsumer;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * A wanted field of the commonest kinds: a double, a whole number or a string, with no logical type, and perhaps null.
 * Reading one takes no call through an interface, where {@link AvroRowDecoder}'s general way takes three.
 *
 * @param nullBranch the index of null in the field's union, or -1 where it is no union
 */
record PlainAvroField(int column, Schema.Type type, int nullBranch) {
    private static final Set<Schema.Type> TYPES =
            EnumSet.of(Schema.Type.DOUBLE, Schema.Type.INT, Schema.Type.LONG, Schema.Type.STRING);

    /** Null for any other field. */
    static @Nullable PlainAvroField of(Schema schema, String name, CellConsumer cells) {
        List<Schema> branches = AvroRowDecoder.branches(schema);
        int nullBranch = branches.stream().map(Schema::getType).toList().indexOf(Schema.Type.NULL);
        if (name.isEmpty() || (schema.isUnion() && (branches.size() != 2 || nullBranch < 0))) {
            return null;
        }
        Schema value = schema.isUnion() ? branches.get(1 - nullBranch) : schema;
        boolean plain = TYPES.contains(value.getType())
                && value.getLogicalType() == null
                && value.getProp(AvroRowDecoder.CONNECT_NAME) == null;
        int column = plain ? cells.indexOf(name) : -1;
        return column >= 0 ? new PlainAvroField(column, value.getType(), nullBranch) : null;
    }

    void read(ByteReader in, CellConsumer cells) {
        boolean isNull = nullBranch >= 0 && AvroSkipper.index(in, 2) == nullBranch;
        cells.present(column);
        if (isNull) {
            return;
        }
        if (type == Schema.Type.DOUBLE) {
            cells.number(column, in.readDouble());
        } else if (type == Schema.Type.STRING) {
            cells.text(column, in.readText());
        } else {
            cells.integer(column, in.readVarLong());
        }
    }
}
