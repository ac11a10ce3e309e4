from django.utils import timezone

from hospitals.commands.news import NEWS, has_news
from hospitals.commands.polls import poll_is_late, repoll_is_due
from hospitals.models import RadioCheck, Report
from incidents.journal.writer import issue
from incidents.timers import county_timer, timer

# In this order, so that after an outage the new poll replaces the old one's escalation.
timer("poll.repeat")(repoll_is_due)
timer("poll.escalate")(poll_is_late)
timer(NEWS)(has_news)


@county_timer
def end_diversions() -> None:
    for report in Report.objects.filter(diversion_until__isnull=False, drill__closed_at=None).select_related(
        "drill"
    ):
        now = report.drill.now() if report.drill else timezone.now()
        if report.diversion_until and report.diversion_until <= now:
            issue("hospital.end_diversion", report.drill_id, None, hospital=report.hospital_id)


@county_timer
def begin_radio_check() -> None:
    if RadioCheck.objects.filter(alert=None, due_at__lte=timezone.now()).exists():
        issue("radio_check.begin", None, None)
