from urllib.parse import parse_qsl, urlencode

from django.http import Http404

from incidents.live.registry import WATCHING, Context, View, panel
from incidents.queries.log import LogFilter, matching_entries, texts_in

PAGE_ROWS = 100


def _filters(view: View) -> Context:
    form = LogFilter(dict(parse_qsl(view.argument)))
    if not form.is_valid():
        raise Http404("No such filter.")
    return form.cleaned_data


@panel("log", "incidents/panels/log.html", costly=True, reads=["log"], audiences=WATCHING, guard=_filters)
def log(view: View) -> Context:
    """The argument is a query string of `subject`, `text`, `before` and `journal`."""
    filters = _filters(view)
    entries = list(matching_entries(view.incident, view.audience, **filters)[: PAGE_ROWS + 1])
    shown = entries[:PAGE_ROWS]
    merged = view.incident.absorbed.in_bulk({entry.incident_id for entry in shown} - {view.incident.pk})
    texts = texts_in(shown, view.incident, view.audience)
    cursor = {"before": shown[-1].seq, "journal": shown[-1].incident_id} if len(entries) > PAGE_ROWS else {}
    return {
        "entries": [(entry, texts.get(entry.pk), merged.get(entry.incident_id)) for entry in shown],
        "older": urlencode(filters | cursor) if cursor else "",
        "newest": urlencode(filters | {"before": "", "journal": ""}) if filters["before"] else "",
    }
