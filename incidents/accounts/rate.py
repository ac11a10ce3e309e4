"""How many requests one account may make. By account, because a whole scene shares one address."""

import math
import threading
import time
from typing import Literal
from uuid import UUID

from django.conf import settings

# Kept apart, so that boards loading pages can never use up what entries need.
Lane = Literal["API requests", "page loads"]

_lock = threading.Lock()
# When each allowance will be whole again. In this process's memory, so that counting costs no query.
_whole_at: dict[tuple[UUID, Lane], float] = {}


class TooFast(Exception):
    def __init__(self, lane: Lane, seconds: int) -> None:
        limit = f"{settings.RATE_LIMIT:,} {lane} a minute"
        super().__init__(f"This account is over its limit of {limit}. Try again in {seconds} s.")
        self.retry_after = seconds


def count_request(account: UUID, lane: Lane) -> None:
    """A minute's allowance may be spent at once, and comes back evenly. A refused request costs nothing."""
    if settings.RATE_LIMIT <= 0:
        return
    with _lock:
        now = time.monotonic()
        owed = max(0, _whole_at.get((account, lane), now) - now) + 60 / settings.RATE_LIMIT
        if owed > 60:
            raise TooFast(lane, math.ceil(owed - 60))
        _whole_at[account, lane] = now + owed
