from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError
from django.urls import reverse

from incidents.accounts.second_step import is_enrolled
from incidents.models import AccountLink, SecondStep, User
from mci.administration.installation import administrators, require_plan
from mci.administration.people import people


class Command(BaseCommand):
    help = "Print a password reset link, for an administrator who is locked out."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("username")
        parser.add_argument("--no-two-step", action="store_true", help="also turn off two-step sign-in")
        parser.add_argument("--url", help="the server's address, if it is not the usual one")

    def handle(self, *, username: str, no_two_step: bool, url: str | None, **options: Any) -> None:
        require_plan()
        person = people().filter(username=User.normalize_username(username), is_active=True).first()
        if person is None:
            names = ", ".join(administrators().values_list("username", flat=True)) or "none yet"
            raise CommandError(f"No active person signs in as {username}. The administrators are: {names}.")
        if no_two_step:
            SecondStep.objects.filter(user=person).delete()
        person.reset_links.all().delete()
        path = reverse("account-link", args=[AccountLink(user=person).issue(person)])
        behind_tls = settings.SECURE_SSL_REDIRECT and settings.PUBLIC_HOSTS
        usual = f"https://{settings.PUBLIC_HOSTS[0].lstrip('.')}" if behind_tls else "http://127.0.0.1:8000"
        self.stdout.write(f"{(url or usual).rstrip('/')}{path}")
        if is_enrolled(person):
            self.stderr.write("Their code is still asked for. If the phone is lost, add --no-two-step.")
