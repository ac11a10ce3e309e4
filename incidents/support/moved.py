"""Every module and public name that has moved, so that a program written against an earlier release still imports it."""

import sys
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType
from typing import Any

# Old place to new. A package takes its modules along, and "module:name" is one name in a module that is still there.
MOVED = {
    "mci.middleware": "mci.server.middleware",
    "mci.body_limit": "mci.server.limits",
    "mci.logs": "mci.server.logs",
    "mci.monitoring": "mci.server.monitoring",
    "mci.secret": "mci.server.secret",
    "mci.assets_version": "mci.server.assets_version",
    "mci.views": "mci.server.views",
    "mci.lan": "mci.server.lan",
    "mci.manage": "mci.administration",
    "mci.installation": "mci.administration.installation",
    "mci.paper": "mci.paper_import",
    "mci.reports.forms": "mci.reports.paperwork",
    "mci.reports.barcodes": "mci.reports.tags.barcodes",
    "mci.reports.tag_page": "mci.reports.tags.views",
    "mci.reports.tag_sheets": "mci.reports.tags.sheets",
    "mci.reports.review.headings": "mci.reports.review.incident_fields",
    "mci.drills.cast": "mci.drills.casualties",
    "mci.drills.stage": "mci.drills.step",
    "mci.merging.twins": "mci.merging.matching_rows",
    "mci.merging.headings": "mci.merging.incident_fields",
    "mci.retention.sieve": "mci.retention.redactor",
    "mci.retention.forgetting": "mci.retention.deidentification",
    "incidents.forms": "incidents.accounts.forms",
    "incidents.rate": "incidents.accounts.rate",
    "incidents.joining": "incidents.views.joining",
    "incidents.resource_screens": "incidents.views.resources",
    "incidents.pages": "incidents.views.pages",
    "incidents.background": "incidents.support.background",
    "incidents.datafiles": "incidents.support.datafiles",
    "incidents.metrics": "incidents.support.metrics",
    "incidents.outages": "incidents.support.outages",
    "incidents.prepared": "incidents.support.prepared",
    "incidents.tables": "incidents.support.tables",
    "incidents.validation": "incidents.support.validation",
    "incidents.wording": "incidents.support.wording",
    "incidents.journal.fields": "incidents.support.fields",
    "incidents.journal.numbering": "incidents.numbering",
    "incidents.chart": "incidents.queries.chart",
    "incidents.checklists": "incidents.queries.checklists",
    "incidents.disclosures": "incidents.queries.disclosures",
    "incidents.log": "incidents.queries.log",
    "incidents.resources": "incidents.queries.resources",
    "incidents.live.lane": "incidents.live.push_loop",
    "incidents.sign_in": "incidents.accounts",
    "mci.timers": "incidents.commands.updates",
    "mci.server:*": "mci.server.serving",
    "incidents.accounts:*": "incidents.accounts.creation",
    "incidents.live.viewers:Room": "Subscription",
    "incidents.live.push_loop:Lane": "PushLoop",
    "hospitals.queries:Load": "Ledger",
    "hospitals.queries:hospital_loads": "hospital_ledgers",
    "hospitals.listing.review:absorb_imported_twins": "absorb_imported_duplicates",
    "hospitals.panels.capacity:loads": "ledgers",
    "mci.drills.step:Stage": "Step",
    "mci.merging.matching_rows:twins": "matching_rows",
    "mci.merging.incident_fields:combine_headings": "combine_incident_fields",
    "mci.retention.redactor:Sieve": "Redactor",
    "mci.reports.paperwork.snapshot.organisation:Spell": "Tenure",
    "mci.reports.paperwork.snapshot.organisation:spells_of": "tenures_of",
    "triage.queries:*": "triage.tags",
    "hospitals.panels.receiving:*": "transport.panels.desks",
    "mci.screens.panels.boards:*": "mci.screens.panels.dispatch",
}
_WITH_OLD_NAMES = {old.partition(":")[0] for old in MOVED if ":" in old}


class _Finder(MetaPathFinder):
    def find_spec(self, name: str, path: Any, target: ModuleType | None = None) -> ModuleSpec | None:
        for old, new in MOVED.items():
            if name == old or name.startswith(f"{old}."):
                return ModuleSpec(name, _Alias(new + name.removeprefix(old)))
        if name in _WITH_OLD_NAMES and (spec := PathFinder.find_spec(name, path)) and spec.origin:
            spec.loader = _WithOldNames(name, spec.origin)
            return spec
        return None


class _Alias(Loader):
    """The old name gets the very same module, so that no command, panel or model is registered twice."""

    def __init__(self, new: str) -> None:
        self.new = new

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(self.new)


class _WithOldNames(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)

        def old_name(name: str) -> Any:
            if new := MOVED.get(f"{module.__name__}:{name}"):
                return getattr(module, new)
            # A package is asked for each of its own modules before that is imported.
            is_module = PathFinder.find_spec(name, vars(module).get("__path__", []))
            if (home := MOVED.get(f"{module.__name__}:*")) and not (is_module or name.startswith("_")):
                return getattr(import_module(home), name)
            raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")

        vars(module)["__getattr__"] = old_name


def keep_old_names() -> None:
    sys.meta_path.insert(0, _Finder())
