"""The record at one moment, read once for all the forms. Each module gives the keys for one subject."""

from incidents.models import Incident
from incidents.plans.schema import Plan
from mci.reports.paperwork.snapshot import hospitals, journal, organisation, patients, resources, scene
from mci.reports.paperwork.snapshot.identifiers import scrubber_for
from mci.reports.paperwork.values import Snapshot


def snapshot_of(incident: Incident, *, hospital: str = "", person: str = "") -> Snapshot:
    """`hospital` keeps only that hospital's tracking log, and `person` only that account's activity logs."""
    people = patients.people_of(incident)
    entries = journal.entries_of(incident)
    tenures = organisation.tenures_of(incident)
    counts = patients.counts(incident, people)
    facts = {
        **counts,
        **scene.facts(incident, counts["counts"]),
        **organisation.facts(incident, tenures),
        **resources.facts(incident, people, tenures),
        **hospitals.facts(incident, people),
        "actions": journal.actions(entries),
    }
    identities = {
        **patients.logs(incident, people),
        "hospital_logs": hospitals.tracking_logs(incident, people, hospital),
        "activity_logs": journal.activity_logs(entries, tenures, person),
        "events": journal.events(entries),
    }
    return Snapshot(incident.plan, facts, incident.drill, facts["now"], identities, scrubber_for(incident))


def blank_snapshot(plan: Plan, *, drill: bool = False) -> Snapshot:
    """A blank still has what the plan knows beforehand: its positions, checklists and categories."""
    return Snapshot(plan, {**organisation.blank_facts(plan), "counts": patients.blank_counts(plan)}, drill)
