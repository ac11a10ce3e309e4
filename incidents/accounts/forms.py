from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm, BaseUserCreationForm, UsernameField
from django.http import HttpRequest

from incidents.models import User


def lockout_name(request: HttpRequest, credentials: dict[str, Any] | None) -> str:
    """Usernames ignore case, so each way of capitalising one must not get tries of its own."""
    return User.normalize_username((credentials or request.POST).get("username") or "")


class CodeField(forms.CharField):
    def __init__(self, *, autofocus: bool = True) -> None:
        hints = {"autocomplete": "one-time-code", "autocapitalize": "none", "autofocus": autofocus}
        super().__init__(label="Code", max_length=40, widget=forms.TextInput(hints))


class SignInForm(AuthenticationForm):
    error_messages = AuthenticationForm.error_messages | {
        "invalid_login": "That username and password do not match. Check both and try again."
    }


class AccountForm(BaseUserCreationForm):
    class Meta:
        model = User
        fields = ["name", "username"]
        field_classes = {"username": UsernameField}
        labels = {"name": "Full name"}

    def clean_username(self) -> str:
        return User.normalize_username(self.cleaned_data["username"])
