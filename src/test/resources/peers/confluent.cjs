// Encodes or decodes one record with Confluent's npm client. Bytes come and go as hex.
const confluent = require(require.resolve("@confluentinc/schemaregistry", { paths: ["target/peers"] }));

const [registry, topic, mode, first, second] = process.argv.slice(2);
const client = new confluent.SchemaRegistryClient({ baseURLs: [registry] });

async function decode() {
  const headers = second ? { __value_schema_id: Buffer.from(second, "hex") } : {};
  return new confluent.AvroDeserializer(client, confluent.SerdeType.VALUE, {}).deserialize(topic, Buffer.from(first, "hex"), headers);
}

async function encode() {
  await client.register(`${topic}-value`, { schemaType: "AVRO", schema: first });
  const config = { useLatestVersion: true, ...(mode === "header" && { schemaIdSerializer: confluent.HeaderSchemaIdSerializer }) };
  const headers = {};
  const value = await new confluent.AvroSerializer(client, confluent.SerdeType.VALUE, config).serialize(topic, JSON.parse(second), headers);
  return { value: value.toString("hex"), headers: Object.fromEntries(Object.entries(headers).map(([name, id]) => [name, id.toString("hex")])) };
}

(mode === "decode" ? decode() : encode()).then((result) => console.log(JSON.stringify(result)));
