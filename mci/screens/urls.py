from django.urls import path

from incidents.plans.vocabulary import BED_CATEGORIES
from mci.administration import first_steps
from mci.merging.views import compare
from mci.paper_import.views import paper_log
from mci.reports.exchange.views import exchange
from mci.reports.tags.views import print_tags
from mci.screens import everyday, offline, views
from mci.screens.guides import guides
from mci.screens.map import county_map
from mci.screens.patient_list import patient_list
from mci.screens.plan import plan_card

urlpatterns = [
    path("", views.home, name="home"),
    path("sw.js", offline.service_worker, name="service-worker"),
    path("manifest.webmanifest", offline.manifest, name="manifest"),
    path("outbox/", offline.outbox, name="outbox"),
    path("offline/", offline.needs_connection, name="needs-connection"),
    path("incidents/", views.incidents, name="incidents"),
    path("incidents/<uuid:incident_id>/", views.scene_screen("command"), name="command"),
    path("incidents/<uuid:incident_id>/triage/", views.triage, name="triage"),
    path(
        "incidents/<uuid:incident_id>/transport/",
        views.scene_screen("transport"),
        {"bed_categories": BED_CATEGORIES},
        name="transport",
    ),
    path("incidents/<uuid:incident_id>/patients/", patient_list, name="patients"),
    path("incidents/<uuid:incident_id>/staging/", views.scene_screen("staging"), name="staging"),
    path("incidents/<uuid:incident_id>/crew/", views.crew, name="crew"),
    path("incidents/<uuid:incident_id>/more/", views.scene_screen("more"), name="more"),
    path("incidents/<uuid:incident_id>/close/", views.scene_screen("close"), name="close"),
    path("incidents/<uuid:incident_id>/size-up/", views.scene_screen("size_up"), name="size-up"),
    path("incidents/<uuid:incident_id>/level/", views.scene_screen("level"), name="level"),
    path("incidents/<uuid:incident_id>/positions/", views.scene_screen("positions"), name="positions"),
    path(
        "incidents/<uuid:incident_id>/positions/<str:key>/", views.scene_screen("position"), name="position"
    ),
    path(
        "incidents/<uuid:incident_id>/positions/<str:key>/work/",
        views.position_screen,
        name="position-screen",
    ),
    path("incidents/<uuid:incident_id>/treatment/", views.treatment, name="treatment"),
    path("incidents/<uuid:incident_id>/patient/", views.patient, name="patient"),
    path("incidents/<uuid:incident_id>/exports/", exchange, name="exchange"),
    path("incidents/<uuid:incident_id>/paper/", paper_log, name="paper-log"),
    path("dispatch/", views.dispatch, name="dispatch"),
    path("dispatch/<uuid:incident_id>/", views.dispatch, name="dispatch"),
    path("dispatch/merge/", compare, name="merge"),
    path("hospitals/<slug:slug>/", views.hospital, name="hospital"),
    path("status/", everyday.county_status, name="county-status"),
    path("messages/", everyday.messages, name="messages"),
    path("incidents/<uuid:incident_id>/messages/", everyday.scene_messages, name="scene-messages"),
    path("tags/", print_tags, name="print-tags"),
    path("map/", county_map, name="map"),
    path("map/<uuid:incident_id>/", county_map, name="map"),
    path("guides/", guides, name="guides"),
    path("guides/<slug:name>/", guides, name="guide"),
    path("manage/first-steps/", first_steps.index, name="first-steps"),
    path("wall/", views.wall, name="wall"),
    path("plan/", plan_card, name="plan"),
    path("incidents/<uuid:incident_id>/plan/", plan_card, name="plan"),
]
