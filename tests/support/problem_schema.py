"""Makes the JSON Schema of a problem from the tables that print_fields.cpp prints.

A record is known here by its path, such as `jobs.after`. The tables describe each field alone, so the short forms
and the rules between fields are stated in this file.
"""

import re
from typing import Any

NULL = {"type": "null"}
DATE = r"^\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z| ?[+-]\d\d(:?\d\d)?)?(\[[^\]]+\])?|Z|[+-]\d\d:\d\d)?$"


def ref(name: str) -> Any:
    return {"$ref": f"#/$defs/{name}"}


def given(name: str) -> Any:
    return {"required": [name], "properties": {name: {"not": NULL}}}


TIME_OR_BAN = {"oneOf": [given("time"), {"required": ["forbidden"], "properties": {"forbidden": {"const": True}}}]}
DONE = {"required": ["done"], "properties": {"done": {"not": {"enum": [None, False]}}}}
ONE_FOR_ALL = {"anyOf": [given("duration"), given("lines")]}
TWO_FORMS = {"allOf": [given("durations"), ONE_FOR_ALL]}
RULES_BETWEEN_FIELDS = {
    "jobs": {
        "anyOf": [given("durations"), given("duration"), given("modes"), given("running"), DONE],
        "not": {"anyOf": [TWO_FORMS, {"allOf": [given("modes"), {"anyOf": [given("durations"), ONE_FOR_ALL]}]}]},
    },
    "jobs.modes": {"anyOf": [given("durations"), given("duration")], "not": TWO_FORMS},
    "jobs.done": {"anyOf": [{"not": given("start")}, given("line")]},
    "resources": {"oneOf": [given("capacity"), given("shifts")]},
    "changeovers.rules": TIME_OR_BAN,
    "changeovers.default": TIME_OR_BAN,
}
OTHER_FORMS = {
    "jobs.after": ref("name"),
    "jobs.done": {"type": "boolean"},
    "changeovers.matrix.time": {"enum": ["x", None]},
    "changeovers.matrix.cost": NULL,
}
QUANTITIES = {"materials.stock", "materials.deliveries.amount", "jobs.uses", "jobs.makes", "jobs.size",
              "lines.batch_capacity"}
# Hosts may refer to these entries of $defs, so their names stay.
DEFINED_RECORDS = {"calendars": "calendar", "lines": "line", "jobs": "job", "changeovers": "table"}
DEFINED_LISTS = {"calendars.open": "periods", "calendars.closed": "periods", "lines.closed": "periods"}


def record_at(tables: Any, path: str) -> Any:
    """The fields of the record at this path. The empty path is the problem."""
    shape = tables["problem"]
    for name in filter(None, path.split(".")):
        [shape] = [field["shape"] for field in shape["fields"] if field["name"] == name]
        shape = shape.get("list", shape)
    return shape["fields"]


def any_of(*forms: Any) -> Any:
    return {"anyOf": [part for form in forms for part in (form["anyOf"] if list(form) == ["anyOf"] else [form])]}


def closed_object(properties: Any) -> Any:
    return {"type": "object", "properties": properties, "additionalProperties": False}


class SchemaWriter:
    def __init__(self, tables: Any) -> None:
        largest = tables["largest_number"]
        self.terms = [term["name"] for term in tables["terms"] if term["weighable"]]
        self.definitions: dict[str, Any] = {
            "name": {
                "description": "Non-empty text; an integer is read as its digits.",
                "type": ["string", "integer"],
                "minLength": 1,
            },
            "duration": {"type": "integer", "minimum": 0, "maximum": largest},
            "count": {"type": "integer", "minimum": 0, "maximum": tables["largest_count"]},
            "amount": {"type": "number", "minimum": 0, "maximum": largest},
            "factor": {"type": "number", "minimum": 0.000001, "maximum": 1000000},
            "share": {"type": "number", "minimum": 0, "maximum": 1},
            "date": {"type": "string", "pattern": DATE},
            "time": {
                "description": 'Units since the origin or, where the problem has "time", ISO 8601 text.',
                "anyOf": [{"type": "integer", "minimum": -largest, "maximum": largest}, ref("date")],
            },
            "timeOfDay": {"type": "string", "pattern": r"^(([01]\d|2[0-3]):[0-5]\d|24:00)(:00(\.0+)?)?$"},
        }

    def define(self, name: str | None, schema: Any) -> Any:
        if name is None:
            return schema
        self.definitions[name] = schema
        return ref(name)

    def record(self, fields: Any, path: str) -> Any:
        schema = closed_object({field["name"]: self.field(field, f"{path}.{field['name']}".lstrip("."))
                                for field in fields})
        if required := [field["name"] for field in fields if field["required"]]:
            schema["required"] = required
        return self.define(DEFINED_RECORDS.get(path), schema | RULES_BETWEEN_FIELDS.get(path, {}))

    def field(self, field: Any, path: str) -> Any:
        description = {"description": re.sub(r"\[(.*?)\]\(.*?\)", r"\1", field["meaning"])}
        if field["type"] == "json":
            return description
        schema = self.shape(field, field["shape"], path)
        return description | (schema if field["required"] else any_of(schema, NULL))

    def shape(self, field: Any, shape: Any, path: str) -> Any:
        if path == "objective":
            return closed_object({term: any_of(ref("amount"), NULL) for term in self.terms})
        if "map" in shape:
            return {"type": "object", "additionalProperties": any_of(self.shape(field, shape["map"], path), NULL)}
        if "list" in shape:
            schema = {"type": "array", "items": self.shape(field, shape["list"], path)}
            schema |= {"uniqueItems": True} if field["unique"] else {}
            schema |= {"minItems": 1} if field["not_empty"] else {}
            return self.define(DEFINED_LISTS.get(path), schema)
        schema = self.record(shape["fields"], path) if "fields" in shape else self.value(field, path)
        return any_of(schema, OTHER_FORMS[path]) if path in OTHER_FORMS else schema

    def value(self, field: Any, path: str) -> Any:
        if field["choices"]:
            return {"enum": field["choices"]}
        if path == "name":  # the one name that may be empty
            return {"type": ["string", "integer"]}
        if path in QUANTITIES:
            return self.define("quantity", {"type": "number", "minimum": 0, "maximum": 10**9})
        if field["type"] in self.definitions:
            return ref(field["type"])
        return {"type": {"text": "string", "flag": "boolean"}[field["type"]]}


def problem_schema(tables: Any) -> Any:
    writer = SchemaWriter(tables)
    problem = writer.record(tables["problem"]["fields"], "")
    problem["properties"] = {"format": any_of({"const": "swo-problem/1"}, NULL)} | problem["properties"]
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "libswo problem",
        "description": "The shape of a problem. References, repeated ids and changeover coverage are checked by the "
        "library.",
        **problem,
        "$defs": writer.definitions,
    }
