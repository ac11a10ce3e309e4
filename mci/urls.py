from django.urls import include, path

from mci.api import api
from mci.server import monitoring, views
from mci.server.lan import views as lan

urlpatterns = [
    path("healthz", views.healthz, name="healthz"),
    path("metrics", monitoring.metrics, name="metrics"),
    path("setup/", views.setup, name="setup"),
    path("demo/", views.demo_sign_in, name="demo"),
    path("tablet/", lan.tablet, name="tablet"),
    path("tablet/certificate.crt", lan.certificate, name="tablet-certificate"),
    path("api/v1/", api.urls),
    path("reunification/", include("hospitals.reunification.urls")),
    path("", include("incidents.urls")),
    path("", include("mci.drills.urls")),
    path("", include("mci.administration.urls")),
    path("", include("mci.reports.paperwork.urls")),
    path("", include("mci.reports.review.urls")),
    path("", include("mci.screens.urls")),
]
