"""Reads length-prefixed single-object Avro messages and prints them as JSON lines, using only a schema file.

usage: decode_avro.py SCHEMA.avsc MESSAGES
"""
import io
import json
import struct
import sys

import avro.io
import avro.schema

with open(sys.argv[1], encoding="utf-8") as file:
    schema = avro.schema.parse(file.read())

with open(sys.argv[2], "rb") as messages:
    while size := messages.read(4):
        message = io.BytesIO(messages.read(struct.unpack(">i", size)[0]))
        if message.read(10)[:2] != b"\xc3\x01":
            sys.exit("not single-object encoding")
        record = avro.io.DatumReader(schema).read(avro.io.BinaryDecoder(message))
        if message.read():
            sys.exit("bytes left over")
        print(json.dumps(record, default=str))
