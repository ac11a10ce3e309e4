from incidents.models import Entry, Incident
from incidents.support.wording import counted, listed
from mci.backups.archive import Manifest
from triage.models import Patient, Photo

NOUNS = {
    Incident: ("incident",),
    Patient: ("patient record",),
    Photo: ("photo",),
    Entry: ("journal entry", "journal entries"),
}


def described(manifest: Manifest) -> str:
    rows = {table: held.rows for table, held in manifest.tables.items()}
    counts = [counted(rows.get(model._meta.db_table, 0), *noun) for model, noun in NOUNS.items()]
    return f"{listed(counts)}, as of {manifest.made_at:%Y-%m-%d %H:%M:%S} UTC"
