"""Seeing, downloading and replacing the active plan."""

from django.http import Http404, HttpRequest, HttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify

from incidents.models import County
from incidents.plans.reader import PlanFile, bundled_plans, parse_plan, read_plan
from incidents.support.datafiles import MAX_BYTES, DataFileError
from incidents.views.pages import page
from mci.administration.installation import activate_plan
from mci.administration.pages import done, for_administrators


def _chosen_plan(request: HttpRequest) -> PlanFile:
    if upload := request.FILES.get("file"):
        return parse_plan(upload.read(MAX_BYTES + 1), upload.name or "The file")
    # read_plan also opens paths, which a browser must not be able to name.
    if (name := request.POST.get("bundled", "")) in bundled_plans():
        return read_plan(name)
    raise DataFileError("Choose a plan file or one of the bundled plans.")


@for_administrators
def index(request: HttpRequest) -> HttpResponse:
    problems: tuple[str, ...] = ()
    if request.method == "POST":
        try:
            file = _chosen_plan(request)
            activate_plan(file)
        except DataFileError as error:
            problems = error.problems
        else:
            return done(request, f"New incidents now follow {file.plan.name}.", "plan")
    bundled = {name: read_plan(name).plan.name for name in bundled_plans()}
    return page(request, "mci/administration/plan.html", tab="plan", bundled=bundled, problems=problems)


@for_administrators
def download(request: HttpRequest) -> HttpResponse:
    version = County.get().plan_version
    if version is None:
        raise Http404("No plan is active.")
    name = slugify(version.document["name"]) or "plan"
    return HttpResponse(
        version.text,
        content_type="application/yaml; charset=utf-8",
        headers={"Content-Disposition": content_disposition_header(True, f"{name}.yaml")},
    )
