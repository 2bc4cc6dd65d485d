package io.woestream.batch;

import io.woestream.binary.ByteWriter;
import io.woestream.data.Row;
import io.woestream.model.ScoreBuffer;

/** Adds one scored row to the output. Several threads call it at once. */
public interface RowEncoder {
    void write(Row row, ScoreBuffer result, ByteWriter out);
}
