package io.woestream.features.history;

import io.woestream.data.ByteReader;
import io.woestream.data.ByteWriter;
import io.woestream.data.ExactSum;
import io.woestream.data.InputException;
import io.woestream.data.Times;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The bytes of heads and pages, as they stand in a state store and its changelog. */
public final class HistoryFormat {
    public static final int VERSION = 1;

    private static final String NAME = "history store";
    private static final int CHUNK = 0;
    private static final int BRANCH = 1;

    private HistoryFormat() {}

    public static byte[] write(Head head, ByteWriter out) {
        out.reset().oneByte(VERSION);
        write(head.tail, out);
        for (long time : head.absentThrough) {
            writeTime(time, out);
        }
        writeTime(head.droppedThrough, out);
        writeTime(head.labelsWaitThrough, out);
        out.count(head.nextPage);
        out.oneByte(head.root == null ? 0 : 1);
        if (head.root != null) {
            write(head.root, out);
        }
        return out.toBytes();
    }

    public static Head readHead(byte[] bytes) {
        ByteReader in = ByteReader.ofFormat(bytes, NAME, VERSION);
        Chunk tail = readChunk(in);
        long[] absent = new long[tail.columns.length];
        Arrays.setAll(absent, c -> readTime(in));
        Head head = new Head(readTime(in));
        head.tail = tail;
        head.absentThrough = absent;
        head.labelsWaitThrough = readTime(in);
        head.nextPage = in.count();
        head.root = in.oneByte() == 0 ? null : readLink(in);
        return head;
    }

    public static byte[] writePage(Page page, ByteWriter out) {
        out.reset().oneByte(VERSION);
        if (page instanceof Branch branch) {
            out.oneByte(BRANCH);
            out.count(branch.links().size());
            branch.links().forEach(link -> write(link, out));
        } else {
            out.oneByte(CHUNK);
            write((Chunk) page, out);
        }
        return out.toBytes();
    }

    public static Page readPage(byte[] bytes) {
        ByteReader in = ByteReader.ofFormat(bytes, NAME, VERSION);
        if (in.oneByte() == CHUNK) {
            return readChunk(in);
        }
        List<Link> links = new ArrayList<>();
        for (int left = in.size(); left > 0; left--) {
            links.add(readLink(in));
        }
        return new Branch(links);
    }

    private static void write(Chunk chunk, ByteWriter out) {
        writeColumns(chunk.columns, out);
        out.count(chunk.size);
        for (int i = 0; i < chunk.size; i++) {
            out.count(chunk.times[i] - (i == 0 ? 0 : chunk.times[i - 1]));
        }
        for (int c = 0; c < chunk.columns.length; c++) {
            if (!Source.isText(chunk.columns[c])) {
                out.doubles(chunk.numbers[c], chunk.size);
                continue;
            }
            for (int i = 0; i < chunk.size; i++) {
                out.optionalText(chunk.texts[c][i]);
            }
        }
    }

    private static Chunk readChunk(ByteReader in) {
        long[] columns = readColumns(in);
        int size = in.size();
        if ((long) size * columns.length > in.remaining()) {
            throw new InputException("a history chunk is shorter than its events");
        }
        Chunk chunk = new Chunk(columns, size + 1);
        chunk.size = size;
        for (int i = 0; i < size; i++) {
            chunk.times[i] = in.count() + (i == 0 ? 0 : chunk.times[i - 1]);
        }
        for (int c = 0; c < columns.length; c++) {
            for (int i = 0; i < size; i++) {
                if (Source.isText(columns[c])) {
                    chunk.texts[c][i] = in.optionalText();
                } else {
                    chunk.numbers[c][i] = in.number();
                }
            }
        }
        return chunk;
    }

    private static void write(Link link, ByteWriter out) {
        out.count(link.page());
        out.count(link.first());
        out.count(link.firstChunkEnd() - link.first());
        out.count(link.last() - link.first());
        out.count(link.events());
        writeColumns(link.columns(), out);
        for (Digest digest : link.digests()) {
            digest.sum.write(out);
            digest.squares.write(out);
            out.count(digest.count);
            out.number(digest.min);
            out.number(digest.max);
        }
    }

    private static Link readLink(ByteReader in) {
        long page = in.count();
        long first = in.count();
        long firstChunkEnd = first + in.count();
        long last = first + in.count();
        long events = in.count();
        long[] columns = readColumns(in);
        Digest[] digests = new Digest[columns.length];
        for (int c = 0; c < columns.length; c++) {
            digests[c] = new Digest(ExactSum.read(in), ExactSum.read(in));
            digests[c].count = in.count();
            digests[c].min = in.number();
            digests[c].max = in.number();
        }
        return new Link(page, first, firstChunkEnd, last, events, columns, digests);
    }

    private static void writeColumns(long[] columns, ByteWriter out) {
        out.count(columns.length);
        for (long column : columns) {
            out.fixedLong(column);
        }
    }

    private static long[] readColumns(ByteReader in) {
        long[] columns = new long[in.size()];
        Arrays.setAll(columns, c -> in.fixedLong());
        return columns;
    }

    /** Most of these times are "none", which takes one byte. */
    private static void writeTime(long time, ByteWriter out) {
        out.oneByte(time == Times.NONE ? 0 : 1);
        if (time != Times.NONE) {
            out.count(time);
        }
    }

    private static long readTime(ByteReader in) {
        return in.oneByte() == 0 ? Times.NONE : in.count();
    }
}
