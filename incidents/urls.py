from django.contrib.auth.views import LogoutView
from django.urls import path

from incidents.accounts import views as sign_in
from incidents.views import joining, resources

urlpatterns = [
    path("incidents/<uuid:incident_id>/resources/", resources.resources, name="resources"),
    path("incidents/<uuid:incident_id>/log/", resources.log, name="log"),
    path("incidents/<uuid:incident_id>/mutual-aid/", joining.mutual_aid, name="mutual-aid"),
    path(
        "incidents/<uuid:incident_id>/mutual-aid/<uuid:code_id>.svg",
        joining.code_image,
        name="join-code-image",
    ),
    path("join/<str:secret>/", joining.join, name="join"),
    path("sign-in/", sign_in.SignIn.as_view(), name="sign-in"),
    path("sign-in/code/", sign_in.ask_for_code, name="sign-in-code"),
    path("device/", sign_in.device_standing, name="device-standing"),
    path("stay-signed-in/", sign_in.stay_signed_in, name="stay-signed-in"),
    path("sign-out/", LogoutView.as_view(), name="sign-out"),
]
