"""Produces one Avro record with Confluent's client, and prints the first scored record as JSON."""
import json
import sys

from confluent_kafka import avro

broker, registry, name, schema, record = sys.argv[1:]
settings = {"bootstrap.servers": broker, "schema.registry.url": registry}
producer = avro.AvroProducer(settings, default_value_schema=avro.loads(schema))
producer.produce(topic=name + ".transactions", value=json.loads(record))
producer.flush(60)
consumer = avro.AvroConsumer({**settings, "group.id": name + "-reader", "auto.offset.reset": "earliest"})
consumer.subscribe([name + ".scored"])
print(json.dumps(consumer.poll(120).value()))
consumer.close()
