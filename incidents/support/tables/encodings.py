"""Which encoding a text file is in. A guess is always reported, and a doubtful one is refused."""

import re

from charset_normalizer import from_bytes

from incidents.support.datafiles import marked_encoding
from incidents.support.tables.limits import TableError

# Excel's CSV, Macintosh CSV and MS-DOS CSV. The first wins a tie.
_WESTERN = {"cp1252": "Windows Western", "mac_roman": "Mac Roman", "cp850": "MS-DOS Western"}
_OTHERS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp932", "gb18030", "cp950", "cp949"]
_SMALL = "àáâãäåæçèéêëíîïñóôõöøúüÿœß"
_CAPITAL = "ÀÁÂÃÄÅÆÇÈÉÊËÍÎÏÑÓÔÕÖØÚÜŒ"
# Where Western text has characters beyond ASCII. Read in the wrong code page, they land elsewhere.
_LIKELY = re.compile(
    rf"(?<![A-Z][A-Z])(?<![{_SMALL}]{{2}})(?:(?<=[^\W\d])[{_SMALL}]|[{_SMALL}](?=[a-z ]))(?![A-Z])"
    rf"|(?<![a-z{_SMALL}])(?<![{_CAPITAL}]{{2}})(?:(?<=[A-Z])[{_CAPITAL}](?![a-z])|(?<!\w)[{_CAPITAL}](?=\w))"
    r"|[’´](?=[sStT]\b|[A-Z]|\W|$)|(?<=\b[dDlLoO])’|(?<!\w)[‘“«¿¡§£€±©·•½]|[”»…®™](?!\w)"
    r"|(?<![a-z])[–—]|[–—](?![a-z])|(?<=[\dNn])[°º]|\xa0(?![a-z])"
)
_UTF8_LETTER = re.compile(rb"[\xc2\xc3][\x80-\xbf]|\xe2\x80[\x80-\xbf]")
_SAMPLE_LINES = 500


def decode(content: bytes, encoding: str = "") -> tuple[str, str]:
    """The text, and the encoding's name if it was guessed."""
    encoding = marked_encoding(content) or encoding or _unmarked_utf16(content)
    guessed = ""
    try:
        text = content.decode(encoding or "utf-8")
    except LookupError:
        raise TableError(f"There is no encoding called {encoding}.") from None
    except UnicodeError as error:
        if encoding:
            raise TableError(f"The file is not valid {encoding}. Save it as CSV UTF-8.") from None
        text, guessed = _legacy(content, getattr(error, "start", 0))
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if text.count("\0") == 1:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise TableError(f"Row {line}: remove the hidden character U+0000.")
    if "\0" in text or text.startswith("%PDF"):
        raise TableError("This is not a table. Save it as CSV or xlsx.")
    return text, guessed


def _unmarked_utf16(content: bytes) -> str:
    start = content[:400]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4 > min(even, odd) * 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return ""


def _legacy(content: bytes, first_fault: int) -> tuple[str, str]:
    if b"\0" in content or content.startswith(b"%PDF"):
        raise TableError("This is not a table. Save it as CSV or xlsx.")
    lines = (found[0] for found in re.finditer(rb"[^\r\n]+", content) if not found[0].isascii())
    sample = b"\n".join(line[:2000] for _, line in zip(range(_SAMPLE_LINES), lines, strict=False))
    beyond_ascii = sum(byte > 127 for byte in sample)
    oddities = {
        name: beyond_ascii - len(_LIKELY.findall(sample.decode(name, "replace"))) for name in _WESTERN
    }
    best = min(oddities, key=oddities.__getitem__)
    if oddities[best] > beyond_ascii / 4:
        # Other scripts are written in runs. A stray odd byte says too little to guess from.
        runs = b" ".join(re.findall(rb"(?:[\x80-\xff][\x40-\xff]){2,}[\x80-\xff]*", sample))
        match = from_bytes(runs, cp_isolation=_OTHERS).best() if len(runs) > 40 else None
        best = match.encoding if match and match.coherence > 0.3 else ""
    elif _UTF8_LETTER.search(content):
        best = ""
    try:
        if best:
            return content.decode(best), _WESTERN.get(best, best)
    except UnicodeDecodeError as error:
        first_fault = error.start
    line = len(content[: first_fault + 1].splitlines())
    raise TableError(f"Row {line}: the encoding is mixed or unknown. Save the file as CSV UTF-8.")
