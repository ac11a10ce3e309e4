"""Numbered, barcoded triage tags, four to a US Letter page."""

from collections.abc import Mapping, Sequence
from io import BytesIO

from reportlab.lib.colors import HexColor, black, white
from reportlab.lib.pagesizes import LETTER
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas

from mci.reports.tags.barcodes import draw_code128, draw_qr

WIDTH, HEIGHT, PADDING = 270, 360, 12
INNER = WIDTH - 2 * PADDING
COLUMNS, ROWS = 2, 2
STUB_HEIGHT = 82
QR_SIZE = 68
PLAIN, BOLD = "Helvetica", "Helvetica-Bold"
DRILL = "DRILL · NOT A REAL PATIENT"
# Each category's paper and ink, as on screen.
COLOURS = {
    "immediate": (HexColor("#d0202e"), white),
    "delayed": (HexColor("#ffcb1f"), black),
    "minor": (HexColor("#13803f"), white),
    "expectant": (HexColor("#17191d"), white),
    "deceased": (HexColor("#17191d"), white),
}


def numbered(*, prefix: str, first: str, count: int) -> list[str]:
    """Every number is at least as wide as `first`, so its leading zeros are kept."""
    return [f"{prefix}{int(first) + step:0{len(first)}d}" for step in range(count)]


def tag_sheets(tags: Sequence[str], *, words: Mapping[str, str], drill: bool) -> bytes:
    """`words` is the plan's word for each category."""
    pdf = BytesIO()
    canvas = Canvas(pdf, pagesize=LETTER)
    canvas.setTitle(f"{'DRILL · ' if drill else ''}Triage tags {tags[0]} to {tags[-1]}")
    canvas.beginForm("blank", -1, -1, WIDTH + 1, HEIGHT + 1)
    _draw_blank(canvas, words, drill)
    canvas.endForm()
    left, top = (LETTER[0] - COLUMNS * WIDTH) / 2, (LETTER[1] + ROWS * HEIGHT) / 2
    for index, tag in enumerate(tags):
        row, column = divmod(index % (COLUMNS * ROWS), COLUMNS)
        if index and not (row or column):
            canvas.showPage()
        canvas.saveState()
        canvas.translate(left + column * WIDTH, top - (row + 1) * HEIGHT)
        canvas.doForm("blank")
        _draw_number(canvas, tag)
        canvas.restoreState()
    canvas.save()
    return pdf.getvalue()


def _draw_number(canvas: Canvas, tag: str) -> None:
    _fit(canvas, tag, size=30, width=INNER)
    canvas.drawCentredString(WIDTH / 2, 298, tag)
    draw_code128(canvas, tag, x=PADDING, y=248, width=INNER, height=42)
    draw_qr(canvas, tag, x=WIDTH - QR_SIZE - 4, y=174, size=QR_SIZE)
    draw_code128(canvas, tag, x=PADDING, y=27, width=INNER, height=28)
    _fit(canvas, tag, size=13, width=INNER / 2)
    canvas.drawString(PADDING, 9, tag)


def _draw_blank(canvas: Canvas, words: Mapping[str, str], drill: bool) -> None:
    """What every tag has, stored once in the file."""
    canvas.setLineWidth(0.5)
    canvas.rect(0, 0, WIDTH, HEIGHT)
    canvas.circle(PADDING + 10, HEIGHT - 19, 7)
    canvas.setFont(BOLD, 12)
    canvas.drawCentredString(WIDTH / 2, HEIGHT - 23, DRILL if drill else "TRIAGE TAG")
    for y, label in ((222, "Name"), (201, "Time"), (180, "Injuries")):
        _draw_line_to_fill(canvas, label, PADDING, y, WIDTH - QR_SIZE - 8)
    _draw_categories(canvas, words)

    canvas.setFont(BOLD, 8)
    canvas.drawString(PADDING, STUB_HEIGHT - 15, "TEAR OFF FOR TRANSPORT")
    if drill:
        canvas.drawRightString(WIDTH - PADDING, STUB_HEIGHT - 15, DRILL)
    _draw_line_to_fill(canvas, "Unit, to", WIDTH / 2 + 6, 9, WIDTH - PADDING)
    canvas.setDash(4, 3)
    canvas.line(0, STUB_HEIGHT, WIDTH, STUB_HEIGHT)


def _draw_categories(canvas: Canvas, words: Mapping[str, str]) -> None:
    """A box to tick and a word, so that a monochrome printer loses nothing."""
    gap, height = 3, 25
    half = (INNER - gap) / 2
    boxes = [(0, 2, INNER), (0, 1, half), (half + gap, 1, half), (0, 0, half), (half + gap, 0, half)]
    for (category, (paper, ink)), (indent, row, width) in zip(COLOURS.items(), boxes, strict=True):
        x, y = PADDING + indent, STUB_HEIGHT + 8 + row * (height + gap)
        canvas.setFillColor(paper)
        canvas.rect(x, y, width, height, stroke=0, fill=1)
        canvas.setFillColor(white)
        canvas.rect(x + 5, y + 5, 15, 15, fill=1)
        word = words[category].upper()
        # The built-in fonts have only Western European letters.
        if word.encode("cp1252", "ignore").decode("cp1252") != word:
            word = category.upper()
        canvas.setFillColor(ink)
        _fit(canvas, word, size=13, width=width - 30)
        canvas.drawString(x + 26, y + 8, word)
    canvas.setFillColor(black)


def _draw_line_to_fill(canvas: Canvas, label: str, x: float, y: float, end: float) -> None:
    canvas.setFont(PLAIN, 8)
    canvas.drawString(x, y, label)
    canvas.line(x + stringWidth(label, PLAIN, 8) + 3, y - 1, end, y - 1)


def _fit(canvas: Canvas, text: str, *, size: float, width: float) -> None:
    canvas.setFont(BOLD, min(size, width / max(stringWidth(text, BOLD, 1), 1)))
