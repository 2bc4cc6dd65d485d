package io.woestream.features.history;

import io.woestream.binary.ByteReader;
import io.woestream.binary.ByteWriter;
import io.woestream.data.InputException;
import io.woestream.data.Times;
import io.woestream.util.ExactSum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The bytes of headers and pages in a state store and its changelog. Any change needs a new {@link #VERSION}.
 *
 * <pre>
 * header      = version:byte  events  absentThrough:time[columns]  droppedThrough:time
 *               labelsWaitThrough:time  nextPage:varint  hasRoot:byte  [root:ref]
 *               and in version 2: repeatsSkippedThrough:varint
 * leaf page   = version:byte  0:byte  events
 * inner page  = version:byte  1:byte  n:varint  ref[n]
 *
 * events      = columns  n:varint  timeDelta:varint[n]  then for each column: double[n] or text[n]
 * ref         = page:varint  first:varint  (firstLeafEnd - first):varint  (last - first):varint
 *               eventCount:varint  columns  aggregate[columns]
 * aggregate   = sum:exact  squares:exact  count:varint  min:double  max:double
 * columns     = n:varint  id:long[n]
 * exact       = n:varint  part:double[n]  extremePart:text
 * time        = 0:byte for none, or 1:byte  millis:varint
 * text        = length:varint (-1 for null)  UTF-8 bytes
 * </pre>
 *
 * <p>A varint is zigzag-encoded, as in Avro. A long or double is 8 bytes, little-endian, and a missing number is NaN.
 * Each time delta counts from the event before, and the first from 0. A column with an odd id holds text. The header's
 * root has no columns, and so no aggregates. {@link ExactSum} writes {@code exact}.
 */
public final class HistoryFormat {
    public static final int VERSION = 1;

    /** Only the header of an entity that has had a repeat left out has this version. */
    private static final int HEADER_WITH_REPEATS = 2;

    private static final String NAME = "history store";
    private static final int LEAF_PAGE = 0;
    private static final int INNER_PAGE = 1;

    private HistoryFormat() {}

    public static byte[] write(EntityHeader header, ByteWriter out) {
        boolean skipped = header.repeatsSkippedThrough != Times.NONE;
        out.reset().writeByte(skipped ? HEADER_WITH_REPEATS : VERSION);
        write(header.tail, out);
        for (long time : header.absentThrough) {
            writeTime(time, out);
        }
        writeTime(header.droppedThrough, out);
        writeTime(header.labelsWaitThrough, out);
        out.writeVarLong(header.nextPage);
        out.writeByte(header.root == null ? 0 : 1);
        if (header.root != null) {
            write(header.root, out);
        }
        if (skipped) {
            out.writeVarLong(header.repeatsSkippedThrough);
        }
        return out.toBytes();
    }

    public static EntityHeader readHeader(byte[] bytes) {
        boolean skipped = bytes.length > 0 && bytes[0] == HEADER_WITH_REPEATS;
        ByteReader in = ByteReader.ofFormat(bytes, NAME, skipped ? HEADER_WITH_REPEATS : VERSION);
        LeafPage tail = readLeaf(in);
        long[] absent = new long[tail.columns.length];
        Arrays.setAll(absent, c -> readTime(in));
        EntityHeader header = new EntityHeader(readTime(in));
        header.tail = tail;
        header.absentThrough = absent;
        header.labelsWaitThrough = readTime(in);
        header.nextPage = in.readVarLong();
        header.root = in.readByte() == 0 ? null : readRef(in);
        header.repeatsSkippedThrough = skipped ? in.readVarLong() : Times.NONE;
        return header;
    }

    public static byte[] writePage(TreePage page, ByteWriter out) {
        out.reset().writeByte(VERSION);
        if (page instanceof InnerPage inner) {
            out.writeByte(INNER_PAGE);
            write(inner, out);
        } else {
            out.writeByte(LEAF_PAGE);
            write((LeafPage) page, out);
        }
        return out.toBytes();
    }

    public static TreePage readPage(byte[] bytes) {
        ByteReader in = ByteReader.ofFormat(bytes, NAME, VERSION);
        if (in.readByte() == LEAF_PAGE) {
            return readLeaf(in);
        }
        List<PageRef> children = new ArrayList<>();
        for (int left = in.readLength(); left > 0; left--) {
            children.add(readRef(in));
        }
        return new InnerPage(children);
    }

    private static void write(InnerPage inner, ByteWriter out) {
        List<PageRef> children = inner.children();
        if (inner.bytesBeforeLast == null) {
            out.writeVarLong(children.size());
            children.subList(0, children.size() - 1).forEach(ref -> write(ref, out));
            inner.bytesBeforeLast = inner.isGrowing() ? out.toBytes() : null;
        } else {
            out.reset().writeRaw(inner.bytesBeforeLast);
        }
        write(children.get(children.size() - 1), out);
    }

    private static void write(LeafPage leaf, ByteWriter out) {
        writeColumns(leaf.columns, out);
        out.writeVarLong(leaf.size);
        for (int i = 0; i < leaf.size; i++) {
            out.writeVarLong(leaf.times[i] - (i == 0 ? 0 : leaf.times[i - 1]));
        }
        for (int c = 0; c < leaf.columns.length; c++) {
            if (!StoredColumn.isText(leaf.columns[c])) {
                out.writeDoubles(leaf.numbers[c], leaf.size);
                continue;
            }
            for (int i = 0; i < leaf.size; i++) {
                out.writeOptionalText(leaf.texts[c][i]);
            }
        }
    }

    private static LeafPage readLeaf(ByteReader in) {
        long[] columns = readColumns(in);
        int size = in.readLength();
        if ((long) size * columns.length > in.remaining()) {
            throw new InputException("a history chunk is shorter than its events");
        }
        LeafPage leaf = new LeafPage(columns, size + 1);
        leaf.size = size;
        for (int i = 0; i < size; i++) {
            leaf.times[i] = in.readVarLong() + (i == 0 ? 0 : leaf.times[i - 1]);
        }
        for (int c = 0; c < columns.length; c++) {
            for (int i = 0; i < size; i++) {
                if (StoredColumn.isText(columns[c])) {
                    leaf.texts[c][i] = in.readOptionalText();
                } else {
                    leaf.numbers[c][i] = in.readDouble();
                }
            }
        }
        return leaf;
    }

    private static void write(PageRef ref, ByteWriter out) {
        out.writeVarLong(ref.page());
        out.writeVarLong(ref.first());
        out.writeVarLong(ref.firstLeafEnd() - ref.first());
        out.writeVarLong(ref.last() - ref.first());
        out.writeVarLong(ref.events());
        writeColumns(ref.columns(), out);
        for (ValueAggregate aggregate : ref.aggregates()) {
            aggregate.sum.write(out);
            aggregate.squares.write(out);
            out.writeVarLong(aggregate.count);
            out.writeDouble(aggregate.min);
            out.writeDouble(aggregate.max);
        }
    }

    private static PageRef readRef(ByteReader in) {
        long page = in.readVarLong();
        long first = in.readVarLong();
        long firstLeafEnd = first + in.readVarLong();
        long last = first + in.readVarLong();
        long events = in.readVarLong();
        long[] columns = readColumns(in);
        ValueAggregate[] aggregates = new ValueAggregate[columns.length];
        for (int c = 0; c < columns.length; c++) {
            aggregates[c] = new ValueAggregate(ExactSum.read(in), ExactSum.read(in));
            aggregates[c].count = in.readVarLong();
            aggregates[c].min = in.readDouble();
            aggregates[c].max = in.readDouble();
        }
        return new PageRef(page, first, firstLeafEnd, last, events, columns, aggregates);
    }

    private static void writeColumns(long[] columns, ByteWriter out) {
        out.writeVarLong(columns.length);
        for (long column : columns) {
            out.writeFixedLong(column);
        }
    }

    private static long[] readColumns(ByteReader in) {
        long[] columns = new long[in.readLength()];
        Arrays.setAll(columns, c -> in.readFixedLong());
        return columns;
    }

    /** Most of these times are "none", which takes one byte. */
    private static void writeTime(long time, ByteWriter out) {
        out.writeByte(time == Times.NONE ? 0 : 1);
        if (time != Times.NONE) {
            out.writeVarLong(time);
        }
    }

    private static long readTime(ByteReader in) {
        return in.readByte() == 0 ? Times.NONE : in.readVarLong();
    }
}
