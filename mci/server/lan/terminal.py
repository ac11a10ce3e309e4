"""What the laptop's terminal shows to the people setting up tablets."""

from io import StringIO

import segno
from django.urls import reverse
from django.utils import timezone

from mci.server.lan.laptop import Laptop

MOVED = "The laptop's addresses have changed. A tablet's unsent entries stay under the address that it used."
WHITE_ON_BLACK, RESET = "\x1b[97;40m", "\x1b[0m"


def directions(laptop: Laptop, *, colour: bool, encoding: str) -> list[str]:
    if not laptop.places:
        return [
            "This laptop is on no private network. Join the tablets' Wi-Fi, and a QR code will appear here."
        ]
    first, *others = laptop.places
    address = f"http://{first}{reverse('tablet')}"
    lines = [
        f"Tablets use https://{first} or, until they trust this laptop, http://{first}",
        *(f"From another of its networks: http://{place}{reverse('tablet')}" for place in others),
        f"To set up a tablet, scan this or open {address}",
        *_qr_code(address, colour=colour, encoding=encoding),
        f"The certificate is {laptop.authority.name}. Its SHA-256 fingerprint:",
        *(f"  {row}" for row in laptop.authority.fingerprint),
    ]
    if not laptop.authority.valid_at(timezone.now()):
        lines.append(
            f"By this laptop's clock that certificate is out of date, so HTTPS may fail. If the clock is right, delete {laptop.authority_file}, restart, and set up each tablet again."
        )
    return lines


def _qr_code(address: str, *, colour: bool, encoding: str) -> list[str]:
    blocks = bool("▀".encode(encoding, "ignore"))
    if not (blocks or colour):
        return []
    drawing = StringIO()
    segno.make_qr(address, error="m").terminal(drawing, compact=blocks, border=2)
    rows = drawing.getvalue().splitlines()
    # The blocks are the code's light parts, so a terminal with dark text would show a negative.
    return [f"{WHITE_ON_BLACK}{row}{RESET}" for row in rows] if colour else rows
