"""The log of who looked for, saw or exported an identity. Only administrators read it."""

from incidents.models import Disclosure, Incident, User


def log_disclosure(user: User, kind: str, incident: Incident | None, detail: str) -> None:
    """Call it before answering, so that nothing is shown unlogged.

    `kind` is a word such as "search", "view" or "export". `detail` gives patients by tag, not by name.
    """
    Disclosure.objects.create(
        user=user, user_name=f"{user.name} ({user.username})", kind=kind, incident=incident, detail=detail
    )
