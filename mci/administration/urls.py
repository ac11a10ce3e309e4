from django.urls import include, path
from django.views.generic import RedirectView

from mci.administration import (
    devices,
    disclosures,
    pages,
    paging,
    passwords,
    people,
    plans,
    records,
    two_step,
)
from mci.administration.directories import DIRECTORIES

administration = [
    path("", pages.for_administrators(RedirectView.as_view(pattern_name="manage:people"))),
    path("people/", people.index, name="people"),
    path("people/invite/", people.invite, name="invite"),
    path("people/<uuid:pk>/", people.edit, name="person"),
    path("people/<uuid:pk>/sign-out/", people.sign_out, name="sign-out"),
    path("people/<uuid:pk>/reset/", people.reset, name="reset"),
    path("people/<uuid:pk>/end-two-step/", people.end_two_step, name="end-two-step"),
    path("people/<uuid:pk>/revoke-device/", devices.revoke_anothers, name="revoke-device"),
    path("invitations/<int:pk>/withdraw/", people.withdraw, name="withdraw"),
    path("api-accounts/add/", people.add_api_account, name="add-api-account"),
    path("api-accounts/<uuid:pk>/revoke/", people.revoke, name="revoke"),
    path("shown-once/", pages.secret, name="secret"),
    path("disclosures/", disclosures.index, name="disclosures"),
    path("paging/", paging.index, name="paging"),
    path("paging/add/", paging.edit, name="add-paging-group"),
    path("paging/<int:pk>/", paging.edit, name="paging-group"),
    path("paging/<int:pk>/test/", paging.send_test, name="test-page"),
    path("paging/<int:pk>/delete/", paging.delete, name="delete-paging-group"),
    path("records/", records.index, name="records"),
    path("records/forget/", records.forget_identities, name="forget"),
    path("plan/", plans.index, name="plan"),
    path("plan/download/", plans.download, name="download-plan"),
    *(url for directory in DIRECTORIES for url in directory.urls()),
]

urlpatterns = [
    path("manage/", include((administration, "manage"))),
    path("welcome/<slug:key>/", passwords.follow_link, name="account-link"),
    path("password/", passwords.change, name="password"),
    path("two-step/", two_step.index, name="two-step"),
    path("devices/", devices.own, name="devices"),
    path("devices/revoke/", devices.revoke_own, name="revoke-device"),
]
