"""`/metrics`: this process's own counts, and the installation's state as the database has it."""

import shutil
from collections.abc import Iterator

from django.conf import settings
from django.db import Error
from django.http import Http404, HttpRequest, HttpResponse
from django.utils.crypto import constant_time_compare
from prometheus_client import CONTENT_TYPE_LATEST, generate_latest
from prometheus_client.core import GaugeMetricFamily as Gauge
from prometheus_client.registry import Collector

import incidents.support.metrics  # noqa: F401
from incidents.models import Delivery, Incident, Sweep


class State(Collector):
    def collect(self) -> Iterator[Gauge]:
        free = shutil.disk_usage(settings.DATA_DIR).free
        yield Gauge("mci_disk_free_bytes", "Free space where the data folder is.", free)
        try:
            recorded = list(self._recorded())
        except Error:
            recorded = []
        yield Gauge("mci_database_up", "Whether the database answered this scrape.", bool(recorded))
        yield from recorded

    def _recorded(self) -> Iterator[Gauge]:
        yield Gauge(
            "mci_sweep_age_seconds", "Since timers last ran, in any process.", Sweep.last().age_seconds
        )
        real = Incident.objects.filter(closed_at=None, drill=False)
        yield Gauge("mci_open_incidents", "Open incidents, without drills.", real.count())
        unsent = Delivery.objects.filter(state="pending", page__current=True)
        yield Gauge("mci_pages_waiting", "Pages that no gateway has accepted yet.", unsent.count())


def metrics(request: HttpRequest) -> HttpResponse:
    """Its token opens nothing else, and without one there is no such route."""
    offered = request.headers.get("Authorization", "")
    if not settings.METRICS_TOKEN or not constant_time_compare(offered, f"Bearer {settings.METRICS_TOKEN}"):
        raise Http404
    return HttpResponse(generate_latest() + generate_latest(State()), content_type=CONTENT_TYPE_LATEST)
