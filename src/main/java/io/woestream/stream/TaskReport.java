package io.woestream.stream;

import io.woestream.data.ByteReader;
import io.woestream.data.ByteWriter;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;

/**
 * What a scoring task tells the drift merger each second, with or without traffic.
 *
 * @param slowest the event time of its slowest active input partition, or {@link Times#NONE} if all are idle
 * @param fastest the same of its fastest
 */
record TaskReport(int task, long sentAt, long slowest, long fastest, Map<WindowKey, byte[]> counts) {
    static final int FORMAT = 1;

    byte[] toBytes() {
        ByteWriter out = new ByteWriter();
        out.oneByte(FORMAT);
        LongStream.of(task, sentAt, slowest, fastest, counts.size()).forEach(out::count);
        counts.forEach((window, bytes) -> {
            out.optionalBytes(window.toBytes().get());
            out.optionalBytes(bytes);
        });
        return out.toBytes();
    }

    static TaskReport read(byte[] bytes) {
        ByteReader in = ByteReader.ofFormat(bytes, "drift report", FORMAT);
        TaskReport report = new TaskReport((int) in.count(), in.count(), in.count(), in.count(), new TreeMap<>());
        for (int left = in.size(); left > 0; left--) {
            report.counts.put(WindowKey.read(in.raw(in.size())), in.raw(in.size()));
        }
        return report;
    }
}
