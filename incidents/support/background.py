"""Database work for the server's own loops."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

from django.db import connection

T = TypeVar("T")


class DatabaseThread:
    """One thread, so that a loop never waits behind requests and holds at most one connection."""

    def __init__(self, name: str, *, keeps_connection: bool = False) -> None:
        """One that keeps its connection is never kept waiting by writers that have emptied the pool."""
        self._keeps_connection = keeps_connection
        self._executor = ThreadPoolExecutor(1, thread_name_prefix=name)

    async def run(self, work: Callable[..., T], *args: Any) -> T:
        return await asyncio.get_running_loop().run_in_executor(self._executor, self._call, work, args)

    def _call(self, work: Callable[..., T], args: tuple[Any, ...]) -> T:
        try:
            return work(*args)
        finally:
            if connection.errors_occurred or not (self._keeps_connection or connection.vendor == "sqlite"):
                connection.close()
                connection.errors_occurred = False
