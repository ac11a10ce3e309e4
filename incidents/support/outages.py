"""Tells a failure of the server's storage, which is worth retrying, from a fault in one command."""

import errno

from django.db import InterfaceError, OperationalError

# Screens show the first sentence alone.
DISK_FULL = "The server's disk is full. Send the same request again when there is room."
CANNOT_WRITE = "The server cannot write to its disk. Send the same request again."
DATABASE_AWAY = "The database is not answering. Send the same request again."

# PostgreSQL's states, SQLite's names and the system's numbers.
_FULL = {"53100", "SQLITE_FULL", errno.ENOSPC, errno.EDQUOT}
# A hosted PostgreSQL turns read-only when its disk fills, as does a standby after a failover.
_UNWRITABLE = {
    "25006",
    "58030",
    "XX001",
    "SQLITE_IOERR",
    "SQLITE_READONLY",
    "SQLITE_CORRUPT",
    errno.EIO,
    errno.EFBIG,
    errno.EROFS,
}


def outage_behind(error: BaseException) -> str | None:
    """What to tell the sender, or None if sending the same thing again would not help."""
    codes = set()
    # Rolling back can fail too, and hide the first error behind its own.
    cause: BaseException | None = error
    while cause is not None:
        sqlite_name = "_".join(getattr(cause, "sqlite_errorname", "").split("_")[:2])
        codes |= {getattr(cause, "sqlstate", None), getattr(cause, "errno", None), sqlite_name}
        cause = cause.__cause__ or cause.__context__
    if codes & _FULL:
        return DISK_FULL
    if codes & _UNWRITABLE:
        return CANNOT_WRITE
    return DATABASE_AWAY if isinstance(error, OperationalError | InterfaceError) else None
