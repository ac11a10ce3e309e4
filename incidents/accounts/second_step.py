"""Time-based codes (RFC 6238) and the recovery codes that stand in for them."""

import math
import re
import secrets
from datetime import timedelta

import pyotp
from django.db import transaction
from django.utils import timezone
from django.utils.crypto import constant_time_compare

from incidents.access import EVERYONE
from incidents.models import ApiToken, Role, SecondStep, User
from incidents.support.wording import counted

# A crew shares a tablet, and must never be kept from a scene by a phone left at the station.
MAY_ENROL = EVERYONE - {Role.RESPONDER}
WRONG_CODE = "That code is not right. Check the app, and your phone's clock."
FREE_TRIES = 5
LONGEST_PAUSE_MINUTES = 60
RECOVERY_CODES = 8
# Without the letters and digits that look alike on paper.
RECOVERY_ALPHABET = "abcdefghjkmnpqrstuvwxyz23456789"


def is_enrolled(user: User) -> bool:
    return SecondStep.objects.filter(user=user).exists()


def _bare(code: str) -> str:
    return re.sub(r"[\s-]", "", code).lower()


def interval_of(code: str, secret: str) -> int | None:
    """The half minute that `code` belongs to, allowing one either way for a phone's clock."""
    now = int(timezone.now().timestamp()) // 30
    codes = {n: pyotp.HOTP(secret).at(n) for n in (now + 1, now, now - 1)}
    return next((n for n, right in codes.items() if constant_time_compare(_bare(code), right)), None)


@transaction.atomic
def enrol(user: User, *, secret: str, interval: int) -> list[str]:
    """Returns the recovery codes, which are not kept."""
    codes = [
        "-".join("".join(secrets.choice(RECOVERY_ALPHABET) for _ in range(4)) for _ in range(4))
        for _ in range(RECOVERY_CODES)
    ]
    digests = [ApiToken.digest_of(_bare(code)) for code in codes]
    SecondStep.objects.update_or_create(
        user=user, defaults={"secret": secret, "last_interval": interval, "recovery_digests": digests}
    )
    # A token would be a way in that asks for no code.
    user.tokens.all().delete()
    return codes


@transaction.atomic
def spend(user: User, code: str) -> str:
    """Use up a code. Returns why it was refused, or nothing."""
    # Locked, so that two requests can neither spend one code nor share one try.
    step = SecondStep.objects.select_for_update().filter(user=user).first()
    if step is None:
        return ""
    now = timezone.now()
    if step.paused_until and step.paused_until > now:
        minutes = math.ceil((step.paused_until - now).total_seconds() / 60)
        return f"Too many wrong codes. Try again in {counted(minutes, 'minute')}."
    interval, digest = interval_of(code, step.secret), ApiToken.digest_of(_bare(code))
    if interval is not None and interval <= step.last_interval:
        return "That code was already used. Wait for the next one."
    if interval is not None:
        step.last_interval = interval
    elif digest in step.recovery_digests:
        step.recovery_digests.remove(digest)
    else:
        # Counted by account, not address: only someone who has the password gets this far.
        step.wrong_codes += 1
        if step.wrong_codes >= FREE_TRIES:
            minutes = min(2 ** (step.wrong_codes - FREE_TRIES), LONGEST_PAUSE_MINUTES)
            step.paused_until = now + timedelta(minutes=minutes)
        step.save()
        return WRONG_CODE
    step.wrong_codes = 0
    step.save()
    return ""
