"""Read the YAML files that people write, naming the file, line and cause of every error."""

import codecs
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import TypeVar

import yaml
from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails
from yaml.reader import Reader

from incidents.support.validation import cause_of, hint

MAX_BYTES = 1_000_000
MAX_DEPTH = 20

Place = tuple[int | str, ...]
Problem = tuple[Place, str]
M = TypeVar("M", bound=BaseModel)

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# Western text has a stray accent here and there. Runs of them are another code page, or damaged UTF-8.
_NOT_WESTERN = re.compile(rb"[\xc2\xc3][\x80-\xbf]|[\x80-\x9f\xa1-\xff]{3}")
_Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


class DataFileError(Exception):
    def __init__(self, *problems: str) -> None:
        super().__init__("\n".join(problems))
        self.problems = problems


def read_named(name_or_path: str, bundled_dir: Path) -> tuple[bytes, str]:
    """The content and name of a bundled file, or of the file at a path."""
    bundled = {path.stem: path for path in sorted(bundled_dir.glob("*.yaml"))}
    path = bundled.get(name_or_path, Path(name_or_path))
    if not path.is_file():
        advice = hint(name_or_path, bundled) or f" The bundled ones are {', '.join(bundled)}."
        raise DataFileError(f"{name_or_path}: there is no such file.{advice}")
    with path.open("rb") as file:
        return file.read(MAX_BYTES + 1), name_or_path


def marked_encoding(content: bytes) -> str | None:
    return next((name for mark, name in _BYTE_ORDER_MARKS.items() if content.startswith(mark)), None)


def decode(content: bytes, file_name: str) -> str:
    """UTF-8, or what Windows editors save: marked UTF-8, UTF-16, or the Western code page."""
    if len(content) > MAX_BYTES:
        raise DataFileError(f"{file_name}: the file is over the limit of 1 MB.")
    marked = marked_encoding(content)
    for encoding in [marked] if marked else ["utf-8-sig", "cp1252"]:
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if encoding == "cp1252" and (odd := _NOT_WESTERN.search(content)):
            line = content.count(b"\n", 0, odd.start()) + 1
            raise DataFileError(
                f"{file_name}, line {line}: the encoding is mixed or unknown. Save it as UTF-8."
            )
        if "\0" not in text:
            text = unicodedata.normalize("NFC", text).replace("\xa0", " ")
            return text.replace("\r\n", "\n").replace("\r", "\n").removesuffix("\x1a")
    raise DataFileError(f"{file_name}: this is not a text file that can be read. Save it as UTF-8.")


def load(text: str, file_name: str, model: type[M], check: Callable[[M], Iterable[Problem]]) -> M:
    root, document = _parse(text, file_name)
    problems = list(_repeated_keys(root, ()))
    try:
        loaded = model.model_validate(document)
        problems += check(loaded)
    except ValidationError as failure:
        problems += [_problem(error, model) for error in failure.errors()]
    if problems:
        located = sorted((_line_of(root, place), _spell(place), cause) for place, cause in problems)
        raise DataFileError(
            *(f"{file_name}, line {line}, {place}: {cause}" for line, place, cause in located)
        )
    return loaded


def _problem(error: ErrorDetails, model: type[BaseModel]) -> Problem:
    cause = cause_of(error, model)
    if error["type"] == "literal_error":
        cause += hint(str(error["input"]).lower(), re.findall(r"'(.+?)'", error["ctx"]["expected"]))
    elif error["type"] == "string_pattern_mismatch":
        cause = "Use only lower-case letters, digits and hyphens."
    elif error["type"] in ("model_type", "dict_type"):
        cause = "Give lines of `key: value` here."
    # Pydantic marks a fault in a dictionary's key with an extra step.
    return tuple(step for step in error["loc"] if step != "[key]"), cause


def _parse(text: str, file_name: str) -> tuple[yaml.Node, object]:
    if hidden := Reader.NON_PRINTABLE.search(text):
        line = text.count("\n", 0, hidden.start())
        raise DataFileError(
            f"{file_name}, line {line + 1}: remove the hidden character U+{ord(hidden[0]):04X}."
        )
    try:
        _refuse_bombs(text)
        root, document = yaml.compose(text, _Loader), yaml.load(text, _Loader)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line if error.problem_mark else 0
        has_tab = "\t" in "".join(text.split("\n")[line : line + 1])
        cause = "indent with spaces, not tabs" if has_tab else error.problem
        raise DataFileError(f"{file_name}, line {line + 1}: {cause}.") from None
    except (yaml.YAMLError, ValueError, KeyError, AttributeError, TypeError) as error:
        # PyYAML lets a value's own error through, as for the date 2026-13-45.
        raise DataFileError(f"{file_name}: {str(error).splitlines()[0]}.") from None
    if root is None or not isinstance(document, dict):
        raise DataFileError(
            f"{file_name}, line 1: expected lines of `key: value`, beginning with `format: 1`."
        )
    return root, document


def _refuse_bombs(text: str) -> None:
    depth = 0
    for event in yaml.parse(text, _Loader):
        depth += isinstance(event, yaml.CollectionStartEvent) - isinstance(event, yaml.CollectionEndEvent)
        if isinstance(event, yaml.AliasEvent):
            cause = "aliases (*name) are not read; write the value out"
            raise yaml.MarkedYAMLError(problem=cause, problem_mark=event.start_mark)  # type: ignore[arg-type]
        if depth > MAX_DEPTH:
            cause = f"this is nested more than {MAX_DEPTH} deep"
            raise yaml.MarkedYAMLError(problem=cause, problem_mark=event.start_mark)  # type: ignore[arg-type]


def _children(node: yaml.Node) -> list[tuple[int | str, yaml.Node, yaml.Node]]:
    """Each child's step, the node where it begins, and its value."""
    if isinstance(node, yaml.MappingNode):
        return [(str(key.value), key, value) for key, value in node.value]
    if isinstance(node, yaml.SequenceNode):
        return [(index, value, value) for index, value in enumerate(node.value)]
    return []


def _repeated_keys(node: yaml.Node, place: Place) -> Iterator[Problem]:
    """YAML would silently keep the last."""
    seen = set()
    for step, _, value in _children(node):
        if step in seen:
            yield (*place, step), "This key is given twice."
        seen.add(step)
        yield from _repeated_keys(value, (*place, step))


def _line_of(node: yaml.Node, place: Place) -> int:
    line = node.start_mark.line
    for wanted in place:
        for step, start, value in _children(node):
            if step == wanted:
                line, node = start.start_mark.line, value
    return line + 1


def _spell(place: Place) -> str:
    steps = (f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in place)
    return "".join(steps).lstrip(".") or "top"
