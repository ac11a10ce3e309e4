from django.contrib.auth.views import LogoutView
from django.urls import path

from incidents import joining, resource_screens
from incidents.sign_in import views as sign_in

urlpatterns = [
    path("incidents/<uuid:incident_id>/resources/", resource_screens.resources, name="resources"),
    path("incidents/<uuid:incident_id>/log/", resource_screens.log, name="log"),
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
