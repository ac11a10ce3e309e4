"""Barcodes on a ReportLab canvas. Positions are a box's lower left corner, in points."""

import segno
from reportlab.graphics.barcode.code128 import Code128
from reportlab.pdfgen.canvas import Canvas

# Blank margins that a reader needs, in modules. They are inside the box.
BARS_QUIET_ZONE = 10
QR_QUIET_ZONE = 4
# Whole dots at 300 dpi, so that an office printer keeps the bars' proportions.
DOT = 72 / 300
WIDEST_MODULE_DOTS = 7
NARROWEST_MODULE_DOTS = 3


def draw_code128(canvas: Canvas, text: str, *, x: float, y: float, width: float, height: float) -> None:
    """Centred in the box, and as wide as fits. Refuses what would not scan."""
    if not (text and text.isascii() and text.isprintable()):
        raise ValueError("Code 128 holds only plain letters, digits and punctuation.")
    modules = Code128(text, barWidth=1, quiet=False).width + 2 * BARS_QUIET_ZONE
    dots = min(int(width / modules / DOT), WIDEST_MODULE_DOTS)
    if dots < NARROWEST_MODULE_DOTS:
        raise ValueError(f"{len(text)} characters are too many for a barcode of this width.")
    bars = Code128(text, barWidth=dots * DOT, barHeight=height, quiet=False)
    canvas.saveState()
    canvas.setFillGray(0)
    bars.drawOn(canvas, x + (width - bars.width) / 2, y)
    canvas.restoreState()


def draw_qr(canvas: Canvas, text: str, *, x: float, y: float, size: float) -> None:
    # Choosing the best mask takes most of the time, and any of them scans.
    rows = segno.make_qr(text, error="q", mask=0).matrix
    module = size / (len(rows) + 2 * QR_QUIET_ZONE)
    squares = (
        f"{column} {row} 1 1 re"
        for row, cells in enumerate(rows)
        for column, dark in enumerate(cells)
        if dark
    )
    canvas.saveState()
    canvas.setFillGray(0)
    canvas.translate(x + QR_QUIET_ZONE * module, y + size - QR_QUIET_ZONE * module)
    canvas.scale(module, -module)
    # One path, so that no seams show between the squares.
    canvas.addLiteral(" ".join(squares) + " f")
    canvas.restoreState()
