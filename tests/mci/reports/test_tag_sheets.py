from io import BytesIO

import pytest
from pypdf import PdfReader
from reportlab.pdfgen.canvas import Canvas

from incidents.plans.vocabulary import CATEGORIES
from mci.reports.tags.barcodes import draw_code128
from mci.reports.tags.sheets import tag_sheets

ORDER = {"letters": "m31-", "first": "0098", "count": 5}


def pages_of(pdf):
    return [page.extract_text() for page in PdfReader(BytesIO(pdf)).pages]


@pytest.mark.parametrize("drill", [False, True])
def test_tags_are_numbered_in_order_and_each_has_a_stub(medic, plan, drill):
    response = medic.client.get("/tags/", ORDER | ({"drill": "on"} if drill else {}))
    first, last = pages_of(response.content)
    printed = [word for word in f"{first} {last}".split() if word.startswith("M31-")]
    assert printed == [f"M31-0{number:03}" for number in range(98, 103) for _ in ("tag", "stub")]
    assert last.count("DRILL") == (2 if drill else 0)
    assert ("drill" in response["Content-Disposition"]) == drill
    assert all(plan.word(name).upper() in last for name in CATEGORIES)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"count": 501}, "Give 1 to 500"),
        ({"count": 0}, "Give 1 to 500"),
        ({"count": "many"}, "Give 1 to 500"),
        ({"first": "-1"}, "Use up to 8 digits"),
        ({"first": "١٢"}, "Use up to 8 digits"),
        ({"letters": "É<b>"}, "Use up to 8 of A to Z"),
        ({"letters": "ABCDEFGHI"}, "Use up to 8 of A to Z"),
    ],
)
def test_a_bad_order_is_explained_and_kept(medic, change, cause):
    response = medic.client.get("/tags/", ORDER | change)
    page = response.content.decode()
    assert response.status_code == 400
    assert cause in page and "<b>" not in page
    assert "first" in change or 'value="0098"' in page


def test_an_observer_prints_no_tags(observer):
    assert observer.client.get("/tags/", ORDER).status_code == 404


def test_a_word_that_the_font_lacks_gives_way_to_the_standard_one():
    words = {name: name for name in CATEGORIES} | {"immediate": "緊急", "minor": "Léger"}
    [page] = pages_of(tag_sheets(["1"], words=words, drill=False))
    assert "IMMEDIATE" in page and "LÉGER" in page


@pytest.mark.parametrize("text", ["", "É1", "W" * 40])
def test_a_barcode_that_would_not_scan_is_not_drawn(text):
    with pytest.raises(ValueError, match=r"Code 128 holds|too many"):
        draw_code128(Canvas(BytesIO()), text, x=0, y=0, width=200, height=30)
