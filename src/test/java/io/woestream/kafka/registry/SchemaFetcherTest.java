package io.woestream.kafka.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.woestream.data.InputException;
import io.woestream.kafka.Settings;
import io.woestream.kafka.serde.AvroMaps;
import io.woestream.kafka.serde.ValueReader;
import io.woestream.testing.ScriptedRegistry;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SchemaFetcherTest {
    private static final String RECORD = "{'type': 'record', 'name': '%s', 'fields': [{'name': 'x', 'type': '%s'}]}";
    private static final String FORBIDDEN = "{'error_code': 40301, 'message': 'denied'}";

    private final ScriptedRegistry server = new ScriptedRegistry();

    @AfterEach
    void stop() {
        server.close();
    }

    private final SchemaRegistryClient client = server.client();
    private final ValueReader reader = new ValueReader(server.settings(), Optional.of(client));

    @ParameterizedTest
    @ValueSource(ints = {400, 401, 403, 404, 422})
    void aRefusalOfOneIdIsThatRecordsWhileAKnownIdIsAnswered(int status) {
        serve("GET /schemas/ids/1", "A");
        server.on("GET /schemas/ids/2", status, "{}");
        open("t", 1);
        assertThatThrownBy(() -> open("t", 2))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("id 2", "HTTP " + status);
    }

    @Test
    void aGuidThatAnOlderRegistryCannotLookUpIsThatRecordsEvenIfItComesFirst() {
        server.on("GET /subjects", 200, "[]");
        RecordHeaders headers = new RecordHeaders();
        headers.add(SchemaId.HEADER, SchemaId.header(new UUID(1, 2)));
        assertThatThrownBy(() -> reader.open("t", headers, new byte[] {2}))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("guid");
    }

    @Test
    void aFirstRecordIsBlamedOnlyIfOurCredentialsOpenSomethingElse() {
        server.on("", 403, FORBIDDEN);
        assertWaits(2);
        server.on("GET /subjects", 200, "[]");
        assertWaits(2);
        server.on("GET /subjects", 200, "['other-value']");
        assertThatThrownBy(() -> open("t", 2)).isInstanceOf(InputException.class);
    }

    @Test
    void ourOwnSchemaCountsAsKnown() {
        server.on("", 403, FORBIDDEN);
        server.on("POST /subjects/out-value", 200, "{'id': 9}");
        client.register("out", AvroMaps.schema("alert"));
        assertThatThrownBy(() -> open("t", 2)).isInstanceOf(InputException.class);
    }

    @ParameterizedTest
    @ValueSource(ints = {401, 403, 404, 500, 503})
    void whereKnownIdsAreRefusedTooNoRecordIsBlamedAndKnownSchemasStillServe(int status) {
        serve("GET /schemas/ids/1", "A");
        open("t", 1);
        server.on("", status, "{}");
        server.on("GET /subjects", 200, "['t-value']");
        assertWaits(2);
        assertThat(new ValueReader(server.settings(), Optional.of(client))
                        .open("t", new RecordHeaders(), SchemaId.prefix(1))
                        .schema())
                .isNotNull();
    }

    @Test
    void credentialsThatComeBackDuringTheCheckBlameNoRecord() {
        server.on("", 403, FORBIDDEN);
        server.on("GET /subjects", request -> {
            serve("GET /schemas/ids/2", "B");
            return ScriptedRegistry.reply(200, "['t-value']");
        });
        assertThat(open("t", 2)).isEqualTo("B");
    }

    @Test
    void aServerErrorForOneIdIsThatRecordsOnlyOnceItPersists() {
        serve("GET /schemas/ids/1", "A");
        server.on("GET /schemas/ids/2", 500, "{'error_code': 50001}");
        open("t", 1);
        for (int i = 1; i < 10; i++) {
            assertWaits(2);
        }
        assertThatThrownBy(() -> open("t", 2))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("HTTP 500");
    }

    @Test
    void oneIdNamesADifferentSchemaInEachContext() {
        serve("GET /schemas/ids/1", "Unrelated");
        serve("GET /schemas/ids/1?subject=eu-value", "Eu");
        serve("GET /schemas/ids/1?subject=us-value", "Us");
        assertThat(List.of(open("eu", 1), open("us", 1), open("eu", 1))).containsExactly("Eu", "Us", "Eu");
    }

    @Test
    void aSchemaUnderAnotherSubjectIsStillFound() {
        serve("GET /schemas/ids/1", "A");
        server.on("GET /schemas/ids/1?subject", 404, "{'error_code': 40403}");
        assertThat(open("t", 1)).isEqualTo("A");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {"200|['.', '.eu']", "403|{}"})
    void aClosedSubjectIsNotPassedOverWhereTheIdMayBeAnotherContexts(int status, String contexts) {
        serve("GET /schemas/ids/1", "Unrelated");
        server.on("GET /schemas/ids/1?subject", 403, FORBIDDEN);
        server.on("GET /contexts", status, contexts);
        server.on("GET /subjects", 200, "['other-value']");
        assertThatThrownBy(() -> open("t", 1))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("id 1", "t-value", "HTTP 403");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {"200|['.']", "404|{}"})
    void aClosedSubjectIsPassedOverWhereThereIsOneContext(int status, String contexts) {
        serve("GET /schemas/ids/1", "A");
        server.on("GET /schemas/ids/1?subject", 403, FORBIDDEN);
        server.on("GET /contexts", status, contexts);
        assertThat(open("t", 1)).isEqualTo("A");
    }

    @Test
    void aClosedSubjectIsPassedOverWhereTheUrlNamesTheContext() {
        server.on("", 403, FORBIDDEN);
        serve("GET /contexts/.eu/schemas/ids/1", "Eu");
        server.on("GET /contexts/.eu/schemas/ids/1?subject", 403, FORBIDDEN);
        Settings settings = server.settings(Settings.REGISTRY_URL, server.url() + "/contexts/.eu");
        assertThat(new ValueReader(settings, SchemaRegistryClient.of(settings))
                        .open("t", new RecordHeaders(), SchemaId.prefix(1))
                        .schema()
                        .getName())
                .isEqualTo("Eu");
    }

    @Test
    void aReferenceIsSoughtInItsParentsContext() {
        server.on(
                "GET /schemas/ids/1",
                200,
                ScriptedRegistry.entry(
                        RECORD.formatted("P", "Card"),
                        "'subject': ':.eu:t-value', 'references': [{'name': 'Card', 'subject': 'card', 'version': 1}]"));
        serve("GET /subjects/card/versions/1", "Unrelated");
        serve("GET /subjects/%3A.eu%3Acard/versions/1", "Card");
        assertThat(open("t", 1)).isEqualTo("P");
    }

    @Test
    void theSchemaSeenAtTheStartServesDuringAnOutage() {
        server.on(
                "GET /subjects/t-value/versions/latest",
                200,
                ScriptedRegistry.entry(RECORD.formatted("A", "int"), "'id': 4"));
        client.latest("t");
        server.on("", 503, "");
        assertThat(open("t", 4)).isEqualTo("A");
    }

    private void serve(String request, String name) {
        server.on(request, 200, ScriptedRegistry.entry(RECORD.formatted(name, "int"), ""));
    }

    private String open(String topic, int id) {
        return reader.open(topic, new RecordHeaders(), SchemaId.prefix(id))
                .schema()
                .getName();
    }

    private void assertWaits(int id) {
        assertThatThrownBy(() -> open("t", id)).isInstanceOf(RegistryUnavailableException.class);
    }
}
