"""Which words are no tag or name at all, which tags are easily taken for each other, and how tags sort.

static/js/core/tag-rules.js repeats the rules about tags for tablets without a signal, and a test holds the two equal.
"""

import re

from incidents.support.fields import spoken_key

_NOT_KNOWN = (
    r"UNKNOWN|UNK|UNIDENTIFIED|UNNAMED|UNTAGGED|NOTAG|NOTTAGGED|NONAME|NONE|N/A|TBD|(JOHN|JANE|BABY)DOE"
)
_SOMEONE = r"MALE|FEMALE|MAN|WOMAN|BOY|GIRL|CHILD|BABY|ADULT|PATIENT|PERSON|VICTIM"
_STAND_IN_TAG = re.compile(rf"({_SOMEONE})*({_NOT_KNOWN})({_SOMEONE}|M|F|TAG)*|({_SOMEONE})+")
_STAND_IN_NAME = re.compile(
    r"\b(doe|unknown|unk|unidentified|unnamed|no name|trauma|disaster|patient|male|female)\b"
)
_LOOKALIKES = str.maketrans("OIL", "011")
# Shorter numbers are too often one digit apart, or inside one another, for a hint to mean anything.
FEWEST_DIGITS = 4
SHORTEST_WRAPPED = 3


def is_stand_in(tag: str) -> bool:
    """Such as "unknown male". With a number it is someone's way of telling people apart, and so a tag."""
    return bool(_STAND_IN_TAG.fullmatch(re.sub(r"[.,()?]", "", spoken_key(tag))))


def is_stand_in_name(name: str) -> bool:
    return bool(_STAND_IN_NAME.search(name.casefold()))


def _bare(tag: str) -> str:
    """Without what scanners add or drop, and with letters that were typed for digits put right."""
    key = re.sub(r"^[A-D](\d+)[A-D]$", r"\1", spoken_key(tag))
    key = re.sub(r"(?<![A-Z])[\dOIL]*\d[\dOIL]*|\d[\dOIL]*", lambda run: run[0].translate(_LOOKALIKES), key)
    return re.sub(r"(?<!\d)0+(?=\d)", "", key)


def nearly_the_same(tag: str, other: str) -> bool:
    """Two different tags that may be one, read two ways."""
    if spoken_key(tag) == spoken_key(other):
        return False
    short, long = sorted((_bare(tag), _bare(other)), key=len)
    if short == long:
        return True
    if len(long) == len(short) + 1 and long.startswith(short) and long[-1].isdigit():
        return len(_number_in(short)) >= FEWEST_DIGITS
    if long.isdigit():
        return long[1:] == short and len(short) >= FEWEST_DIGITS
    wrapped = re.search(rf"(?<!\d){re.escape(short)}(?!\d)", long)
    return bool(wrapped) and len(_number_in(short)) >= SHORTEST_WRAPPED


def _number_in(bare: str) -> str:
    return max(re.findall(r"\d+", bare), key=len, default="")


def core_of(tag: str) -> str:
    """What is indexed, so that near matches are found without reading every tag."""
    bare = _bare(tag)
    return number if len(number := _number_in(bare)) >= SHORTEST_WRAPPED else bare


def near_call_signs(one: str, other: str) -> bool:
    """ "Medic 12" and "M12": the same number, after a word and its beginning."""
    parts = [re.fullmatch(r"(\D*)0*(\d+)", spoken_key(each)) for each in (one, other)]
    if not (parts[0] and parts[1]) or spoken_key(one) == spoken_key(other):
        return False
    short, long = sorted((parts[0][1], parts[1][1]), key=len)
    return parts[0][2] == parts[1][2] and long.startswith(short)


def sort_key(tag: str) -> str:
    """T2 comes before T10."""
    return re.sub(r"\d+", lambda number: number[0].zfill(12), spoken_key(tag))[:120]
