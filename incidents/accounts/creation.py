"""Making accounts."""

import secrets

from django.db import transaction

from incidents.models import ApiToken, User


@transaction.atomic
def create_api_account(*, role: str, organisation: str | None = None, name: str = "") -> str:
    """Returns the token, which is not kept."""
    user = User(
        username=f"api-{secrets.token_hex(6)}",
        name=name or f"{role.capitalize()} API",
        role=role,
        organisation_id=organisation,
    )
    user.set_unusable_password()
    user.save()
    return ApiToken.issue(user)
