"""One form, or a packet of them, as a PDF."""

import io
from collections.abc import Callable, Sequence
from dataclasses import replace

from reportlab.pdfgen.canvas import Canvas

from mci.reports.paperwork.fonts import MARK, Style, runs, width_of
from mci.reports.paperwork.layouts import Block, Blocks, Column, Form, Table
from mci.reports.paperwork.pages import pages_of
from mci.reports.paperwork.paper import LABEL, MARGIN, SMALL, Page, lines_of
from mci.reports.paperwork.values import IN_A_BLOCK, Filling, Fixed, Snapshot

Progress = Callable[[float, str], None]

DRILL, DRILL_STYLE = "DRILL · NOT A REAL INCIDENT", Style("bold", 11)
IDENTIFIED = "Confidential: identifies patients."
SCRUBBED = "Known patient names, tags and record numbers are removed."
UNOFFICIAL = "Built from the fields that the form calls for; not the official layout."
UNPRINTABLE = "[U+…] is a character that the fonts lack."

CONTENTS = Form(
    "contents",
    "Incident paperwork",
    Blocks(Block("Incident", "name", 2), Block("Declared", "declared_at"), Block("Closed", "closed_at")),
    [
        Table("Contents", "contents", [Column("Form", "title", 8), Column("Packet page", "page")]),
        Blocks(Block("Due under this plan", "due")),
    ],
    official=True,
)


def _bound_together(forms: Sequence[Form]) -> Sequence[Form]:
    """A packet that names its patients has nothing to hide, and its "Brown smoke" must stay readable."""
    return [replace(form, identified=True) for form in forms] if any(f.identified for f in forms) else forms


def pdf_of(forms: Sequence[Form], snapshot: Snapshot, progress: Progress = lambda *_: None) -> bytes:
    sections = []
    for index, form in enumerate(_bound_together(forms)):
        progress(0.2 + 0.3 * index / len(forms), form.title)
        sections.append((form, _numbered_pages(form, snapshot)))
    packet = len(forms) > 1
    if packet:
        sections = [(form, pages) for form, pages in sections if pages]
        sections.insert(0, (CONTENTS, _contents(sections, snapshot)))
    elif not sections[0][1]:
        sections = [(forms[0], _nothing_to_fill_in(forms[0], snapshot))]

    file = io.BytesIO()
    canvas = Canvas(file, initialFontName="regular", lang="en")  # type: ignore[arg-type]
    # Nothing that anyone typed goes into the file's properties.
    canvas.setTitle(("Drill: " if snapshot.drill else "") + sections[0][0].title)
    canvas.setAuthor("MCI Command")
    canvas.setCreator("MCI Command")
    canvas.setSubject("")
    total, done = sum(len(pages) for _, pages in sections), 0
    for form, pages in sections:
        canvas.bookmarkPage(form.id)
        canvas.addOutlineEntry(form.title, form.id)
        for page in pages:
            done += 1
            progress(0.5 + 0.45 * done / total, f"Page {done} of {total}")
            if packet:
                label = f"Packet page {done} of {total}"
                page.write_to_the_left_of(page.width - MARGIN, page.height - MARGIN - 1, label, SMALL)
            _draw(canvas, page)
    canvas.save()
    return file.getvalue()


def _contents(sections: Sequence[tuple[Form, list[Page]]], snapshot: Snapshot) -> list[Page]:
    rows, page = [], 2
    for form, pages in sections:
        rows.append({"title": Fixed(form.title), "page": page})
        page += len(pages)
    cover = replace(CONTENTS, identified=any(form.identified for form, _ in sections))
    return _numbered_pages(cover, replace(snapshot, facts={**snapshot.facts, "contents": rows}))


def _nothing_to_fill_in(form: Form, snapshot: Snapshot) -> list[Page]:
    note = "The record holds nothing for this form yet."
    empty = Form(form.id, form.title, CONTENTS.head, [], official=True, note=note)
    return _numbered_pages(empty, snapshot)


def _numbered_pages(form: Form, snapshot: Snapshot) -> list[Page]:
    filling, result = Filling(form, snapshot), []
    moment = filling.text(snapshot.at, f"From the record at {IN_A_BLOCK} %Z.") or "Blank copy."
    source = f"{snapshot.plan.name}. {moment} Times are {snapshot.plan.time_zone}."
    privacy = IDENTIFIED if form.identified else "" if filling.blank else SCRUBBED
    for copy in filling.copies():
        pages = pages_of(filling, copy)
        for number, page in enumerate(pages, 1):
            lacking = any(MARK in text for _, _, text, _ in page.texts)
            notes = " ".join([privacy, "" if form.official else UNOFFICIAL, UNPRINTABLE * lacking])
            top = page.height - MARGIN - 10
            page.write(MARGIN, top, lines_of(f"{source}\n{notes}", page.width - 2 * MARGIN - 75, SMALL))
            page.write_to_the_left_of(page.width - MARGIN, top, f"Page {number} of {len(pages)}", LABEL)
            if snapshot.drill:
                page.shades.append((MARGIN, MARGIN - 16, page.width - 2 * MARGIN, 15))
                page.write(
                    (page.width - width_of(DRILL, DRILL_STYLE)) / 2, MARGIN - 16, [(DRILL, DRILL_STYLE)]
                )
        result += pages
    return result


def _draw(canvas: Canvas, page: Page) -> None:
    height = page.height
    canvas.setPageSize((page.width, height))
    canvas.setFillGray(0.9)
    for x, top, width, tall in page.shades:
        canvas.rect(x, height - top - tall, width, tall, stroke=0, fill=1)
    canvas.setFillGray(0)
    canvas.setStrokeGray(0.35)
    canvas.setLineWidth(0.5)
    # ReportLab's own number formatting would be a third of a large packet's time.
    strokes = (f"{a:.1f} {height - b:.1f} m {c:.1f} {height - d:.1f} l" for a, b, c, d in page.rules)
    canvas.addLiteral("\n".join([*strokes, "S"]))
    pen, current = canvas.beginText(), None
    for x, baseline, line, style in page.texts:
        pen.setTextOrigin(x, height - baseline)
        for font, run in runs(line, style.font):
            if current != (font, style.size):
                current = font, style.size
                pen.setFont(*current)
            pen.textOut(run)
    canvas.drawText(pen)
    canvas.showPage()
