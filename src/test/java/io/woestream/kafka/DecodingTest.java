package io.woestream.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.woestream.data.DateOrder;
import io.woestream.data.Field;
import io.woestream.data.InputException;
import io.woestream.data.Inputs;
import io.woestream.data.Row;
import io.woestream.data.TimeFormat;
import io.woestream.data.Tree;
import io.woestream.data.Type;
import io.woestream.dev.LocalRegistry;
import io.woestream.testing.Avro;
import io.woestream.testing.Lab;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecodingTest {
    @RegisterExtension
    final Lab lab = new Lab();

    private final LocalRegistry registry = new LocalRegistry(0, lab.path("schemas.json"));
    private final Settings settings = new Settings("m", Map.of(Settings.REGISTRY_URL, registry.url()));
    private final ValueReader reader = new ValueReader(settings, Registry.of(settings));

    @AfterEach
    void stop() {
        registry.close();
    }

    @Test
    void aFloatMeetsACutAsItsTextDoes() {
        assertThat(decode("'float'", 0.1f, Type.NUMBER)).isEqualTo(0.1);
    }

    @Test
    void aStringAnEnumSymbolAndJsonAreOneCategory() {
        Schema countries = Avro.schema("{'type': 'enum', 'name': 'C', 'symbols': ['DE', 'US']}");
        assertThat(List.of(
                        decode("'string'", new org.apache.avro.util.Utf8("US"), Type.TEXT),
                        decode(countries.toString(), new GenericData.EnumSymbol(countries, "US"), Type.TEXT),
                        read("{\"x\": \"US\"}".getBytes(UTF_8), "x", Type.TEXT)))
                .containsOnly("US");
    }

    @Test
    void logicalTypes() {
        assertThat(decode(
                        "{'type': 'bytes', 'logicalType': 'decimal', 'precision': 6, 'scale': 2}",
                        ByteBuffer.wrap(HexFormat.of().parseHex("CFC7")),
                        Type.NUMBER))
                .isEqualTo(-123.45);
        assertThat(decode("{'type': 'long', 'logicalType': 'timestamp-micros'}", 1_500_000L, Type.TIME))
                .isEqualTo(1500.0);
        assertThat(decode("{'type': 'int', 'logicalType': 'date'}", 2, Type.TIME))
                .isEqualTo(172_800_000.0);
        Schema uuid = Avro.schema("{'type': 'fixed', 'name': 'U', 'size': 16, 'logicalType': 'uuid'}");
        assertThat(decode(
                        uuid.toString(),
                        new GenericData.Fixed(uuid, HexFormat.of().parseHex("00112233445566778899aabbccddeeff")),
                        Type.TEXT))
                .isEqualTo("00112233-4455-6677-8899-aabbccddeeff");
        assertThat(decode("'long'", 9007199254740993L, Type.TEXT)).isEqualTo("9007199254740993");
    }

    @ParameterizedTest
    @ValueSource(strings = {"['null', 'double']", "['double', 'null']", "['string', 'null', 'double']"})
    void nullIsMissingInAnyUnion(String union) {
        assertThat(decode(union, null, Type.NUMBER)).isNull();
        assertThat(decode(union, 2.5, Type.NUMBER)).isEqualTo(2.5);
    }

    @Test
    void aReferencedNestedRecordIsReachedPastFieldsThatAreSkipped() {
        String card =
                "{'type': 'record', 'name': 'Card', 'fields': [{'name': 'tags', 'type': {'type': 'map', 'values': {'type': 'array', 'items': 'string'}}}, {'name': 'limit', 'type': 'int'}]}";
        String payment = "{'type': 'record', 'name': 'Payment', 'fields': [{'name': 'card', 'type': %s}]}";
        Avro.register(registry.url(), "a%2Fcard", Avro.schema(card));
        int id = Avro.register(
                registry.url(),
                "s",
                payment.formatted("'Card'").replace('\'', '"'),
                Tree.of("name", "Card", "subject", "a/card", "version", 1));
        GenericRecord record = Avro.record(
                Avro.schema(payment.formatted(card)),
                Avro.record(Avro.schema(card), Map.of("k", List.of("a", "b")), 500));
        assertThat(read(Avro.framed(id, record), "card.limit", Type.NUMBER)).isEqualTo(500.0);
    }

    @Test
    void aConnectEnvelopeIsOpened() {
        String envelope =
                "{'schema': {'type': 'struct', 'fields': [{'field': 'x', 'type': 'bytes', 'name': 'org.apache.kafka.connect.data.Decimal', 'parameters': {'scale': '2'}}]}, 'payload': {'x': 'z8c='}}";
        assertThat(read(envelope.replace('\'', '"').getBytes(UTF_8), "x", Type.NUMBER))
                .isEqualTo(-123.45);
    }

    @Test
    void onlyADefiniteNoSuchSchemaBlamesTheRecord() {
        assertThatThrownBy(() -> read(new byte[] {0, 0, 0, 0, 77, 1}, "x", Type.NUMBER))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no schema with id 77");
        registry.close();
        assertThatThrownBy(() -> read(new byte[] {0, 0, 0, 0, 78, 1}, "x", Type.NUMBER))
                .isInstanceOf(RegistryUnavailableException.class);
    }

    private Object decode(String avroType, Object value, Type type) {
        Schema schema =
                Avro.schema("{'type': 'record', 'name': 'R', 'fields': [{'name': 'x', 'type': " + avroType + "}]}");
        return read(Avro.framed(Avro.register(registry.url(), "s", schema), Avro.record(schema, value)), "x", type);
    }

    private Object read(byte[] value, String name, Type type) {
        Field field = new Field(name, type, 0);
        Row row = new Row(1);
        new ValueReader.Binding(new Inputs(List.of(field), Set.of(), -1, TimeFormat.DEFAULT, DateOrder.UNKNOWN))
                .fill(reader.open("t", new RecordHeaders(), value), row, 0);
        return row.boxed(field);
    }
}
