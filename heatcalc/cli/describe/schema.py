"""The JSON Schema of case files."""

from __future__ import annotations

from heatcalc.case.readers import Schema
from heatcalc.case.records import record_schema
from heatcalc.solvers import KINDS
from heatcalc.solvers.reading import Header
from heatcalc.solvers.registry import all_types, type_names

_VALUE = {"type": ["string", "number"]}
_PATHS = {"type": ["string", "array"], "items": {"type": "string"}}
_LIMITS = {"type": ["array", "object"]}
_STUDY_BLOCKS: Schema = {
    "parameters": {
        "description": "named quantities, for inputs such as `= 2 * bore`",
        "type": "object",
        "additionalProperties": _VALUE,
    },
    "formulas": {"description": "results of your own, each with its formula", "type": "object"},
    "measured": {"description": "results, each with its measured value", "type": "object"},
    "fit": {
        "description": "find the inputs that best match what was measured",
        "type": "object",
        "properties": {"for": _PATHS, "between": _LIMITS},
        "required": ["for"],
        "additionalProperties": False,
    },
    "solve": {
        "description": "find the input that gives a target, or a highest or lowest result",
        "type": "object",
        "properties": {
            "for": _PATHS,
            "target": {"type": "object", "minProperties": 1},
            "maximize": {"type": "string"},
            "minimize": {"type": "string"},
            "between": _LIMITS,
        },
        "required": ["for"],
        "additionalProperties": False,
    },
    "sweep": {
        "description": "inputs, each with a list or {from, to, points}; or table: FILE.csv",
        "type": "object",
    },
    "uncertainty": {"description": "inputs, each with its standard uncertainty", "type": "object"},
    "expect": {"description": "results for `heatcalc check`, as `h: 8100 ± 1 %`", "type": "object"},
}


def case_schema() -> Schema:
    common = record_schema(Header)["properties"] | {"$schema": {"type": "string"}}
    common |= _STUDY_BLOCKS
    common["kind"] |= {"enum": list(KINDS)}
    definitions = {kind: _kind_schema(kind, common) for kind in KINDS}
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "heatcalc case",
        "type": "object",
        "properties": common,
        "required": ["type"],
        "if": {"required": ["kind"]},
        "then": {"allOf": [_when("kind", kind, _reference(kind)) for kind in KINDS]},
        "else": {"anyOf": [_reference(kind) for kind in KINDS]},
        "$defs": definitions,
    }


def _kind_schema(kind: str, common: Schema) -> Schema:
    branches = []
    for declared in all_types(kind):
        schema: Schema = record_schema(declared.case) | {"description": declared.summary}
        schema["properties"] |= dict.fromkeys(common, True)
        branches.append(_when("type", declared.name, schema))
    return {
        "type": "object",
        "properties": {"type": {"enum": list(type_names(kind))}},
        "required": ["type"],
        "allOf": branches or [True],
    }


def _reference(kind: str) -> Schema:
    return {"$ref": f"#/$defs/{kind}"}


def _when(key: str, value: str, schema: Schema) -> Schema:
    return {"if": {"properties": {key: {"const": value}}, "required": [key]}, "then": schema}
