"""Pictures of barcodes, drawn by other libraries than the one that reads them."""

import base64
import shutil
import subprocess
from io import BytesIO

import pytest
from PIL import Image
from reportlab.graphics.barcode.code39 import Standard39
from reportlab.graphics.barcode.code93 import Standard93
from reportlab.graphics.barcode.code128 import Code128
from reportlab.graphics.barcode.common import Codabar
from reportlab.graphics.barcode.ecc200datamatrix import ECC200DataMatrix
from reportlab.pdfgen.canvas import Canvas

from mci.reports.tags.barcodes import draw_qr

SIZE = (640, 480)
BARS = {"barWidth": 3, "barHeight": 70, "quiet": False}
SYMBOLS = {
    "code128": lambda text: Code128(text, **BARS),
    "code39": lambda text: Standard39(text, checksum=False, ratio=3, **BARS),
    "code93": lambda text: Standard93(text, **BARS),
    "codabar": lambda text: Codabar(text, ratio=3, **BARS),
    "datamatrix": lambda text: ECC200DataMatrix(value=text, barWidth=5, x=0, y=0),
}

DECODE = """async (address) => {
  const { decode } = await import(new URL("scan/decode.js", document.querySelector("[src$='/app.js']").src));
  const image = Object.assign(new Image(), { src: address });
  await image.decode();
  const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
  context.drawImage(image, 0, 0);
  return decode(context.getImageData(0, 0, image.width, image.height));
}"""


def rendered(pdf, dpi):
    if not shutil.which("pdftoppm"):
        pytest.skip("needs pdftoppm (poppler-utils) on PATH")
    command = ["pdftoppm", "-r", str(dpi), "-singlefile", "-"]
    return Image.open(BytesIO(subprocess.run(command, input=pdf, capture_output=True, check=True).stdout))


def picture(kind, text):
    pdf = BytesIO()
    canvas = Canvas(pdf, pagesize=SIZE)
    if kind == "qr":
        draw_qr(canvas, text, x=170, y=90, size=300)
    else:
        symbol = SYMBOLS[kind](text)
        symbol.validate()
        symbol.encode()
        symbol.drawOn(canvas, 80, 200)
    canvas.save()
    return rendered(pdf.getvalue(), 72)


def data_address(image):
    png = BytesIO()
    image.save(png, "PNG")
    return f"data:image/png;base64,{base64.b64encode(png.getvalue()).decode()}"


def decoded(page, image):
    """What the product's own decoder finds in it."""
    return page.evaluate(DECODE, data_address(image))
