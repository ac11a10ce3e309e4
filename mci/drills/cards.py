"""Printable victim cards, six to a page. They give the findings, never the category."""

from io import BytesIO

from reportlab.lib.pagesizes import letter
from reportlab.lib.utils import simpleSplit
from reportlab.pdfgen.canvas import Canvas

from mci.drills.casualties import Victim
from mci.drills.models import Drill
from mci.reports.tags.barcodes import draw_code128

MARGIN, PAD, COLUMNS, ROWS = 30, 12, 2, 3
WIDTH, HEIGHT = (letter[0] - 2 * MARGIN) / COLUMNS, (letter[1] - 2 * MARGIN) / ROWS


def victim_cards(drill: Drill) -> bytes:
    output = BytesIO()
    canvas = Canvas(output, pagesize=letter)
    canvas.setTitle("Drill victim cards")
    for number, victim in enumerate(drill.victims):
        row, column = divmod(number % (COLUMNS * ROWS), COLUMNS)
        if number and not row and not column:
            canvas.showPage()
        canvas.saveState()
        canvas.translate(MARGIN + column * WIDTH, letter[1] - MARGIN - (row + 1) * HEIGHT)
        _draw(canvas, victim)
        canvas.restoreState()
    canvas.save()
    return output.getvalue()


def _draw(canvas: Canvas, victim: Victim) -> None:
    canvas.rect(0, 0, WIDTH, HEIGHT)
    canvas.setFont("Helvetica-Bold", 14)
    canvas.drawString(PAD, HEIGHT - 22, victim.tag)
    canvas.setFont("Helvetica-Bold", 8)
    canvas.drawRightString(WIDTH - PAD, HEIGHT - 20, "DRILL: NOT A REAL PATIENT")
    draw_code128(canvas, victim.tag, x=PAD, y=HEIGHT - 62, width=WIDTH - 2 * PAD, height=32)

    group, before = victim.group, victim.signs(0)
    lines = [
        f"{victim.name}, {victim.age}, {victim.sex}",
        f"{group.looks}.",
        *(f"• {sign}" for sign in before),
    ]
    if group.worsens:
        changes = [sign.lower() for sign in victim.signs(group.worsens.after) if sign not in before]
        lines.append(f"From minute {group.worsens.after:g}: {'; '.join(changes)}.")
    if group.comes_by:
        lines.append(f"Goes straight to a hospital, arriving at minute {victim.found:.0f}.")
    top = HEIGHT - 80
    canvas.setFont("Helvetica", 10.5)
    for line in (part for text in lines for part in simpleSplit(text, "Helvetica", 10.5, WIDTH - 2 * PAD)):
        canvas.drawString(PAD, top, line)
        top -= 13.5
