"""Pydantic's errors in plain words, for commands and data files alike."""

from collections.abc import Collection, Sequence
from difflib import get_close_matches
from typing import Any, get_args

from pydantic import BaseModel
from pydantic_core import ErrorDetails


def hint(word: object, known: Collection[str]) -> str:
    close = get_close_matches(str(word)[:80], list(known), n=1, cutoff=0.7)
    return f" Did you mean {close[0]}?" if close else ""


def cause_of(error: ErrorDetails, model: type[BaseModel]) -> str:
    limits = error.get("ctx", {})
    match error["type"]:
        case "missing":
            return "This is needed."
        case "extra_forbidden":
            return "There is no such field." + hint(error["loc"][-1], _fields_at(model, error["loc"][:-1]))
        case "string_too_short":
            return "This cannot be empty."
        case "string_too_long":
            return f"Use at most {limits['max_length']} characters."
        case "string_type":
            return "Give this as text, in quotes."
        case "too_short":
            return f"Give at least {limits['min_length']}."
        case "too_long":
            return f"Give at most {limits['max_length']}."
        case "greater_than_equal":
            return f"Give {limits['ge']:g} or more."
        case "less_than_equal":
            return f"Give {limits['le']:g} or less."
        case "int_parsing" | "int_type" | "int_from_float":
            return "Give a whole number."
        case "float_parsing" | "float_type" | "finite_number":
            return "Give a number."
        case "literal_error" | "enum":
            return f"Give one of {limits['expected']}."
    return error["msg"].removeprefix("Value error, ").rstrip(".") + "."


def _fields_at(model: type[BaseModel], path: Sequence[int | str]) -> Collection[str]:
    for step in path:
        # List indexes and dictionary keys are steps too; they stay within the same model.
        if isinstance(step, str) and step in model.model_fields:
            model = _model_within(model.model_fields[step].annotation) or model
    return model.model_fields.keys()


def _model_within(annotation: Any) -> type[BaseModel] | None:
    if isinstance(annotation, type) and not get_args(annotation) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(_model_within, get_args(annotation))), None)
