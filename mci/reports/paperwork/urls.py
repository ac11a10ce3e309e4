from django.urls import path

from mci.reports.paperwork import views

urlpatterns = [
    path("paperwork/", views.index, name="all-paperwork"),
    path("paperwork/blank/<slug:name>.pdf", views.blank, name="blank-form"),
    path("incidents/<uuid:incident_id>/paperwork/", views.paperwork, name="paperwork"),
    path("incidents/<uuid:incident_id>/paperwork/blank/<slug:name>.pdf", views.blank, name="blank-form"),
    path("incidents/<uuid:incident_id>/paperwork/<slug:name>.<slug:kind>", views.filled, name="filled-form"),
]
