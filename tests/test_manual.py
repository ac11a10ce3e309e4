"""The manual's links, pictures and file names lead somewhere."""

import re

from tests.support.servers import ROOT

PAGES = [*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")]
# The how-to pages have the reader make these.
EXAMPLES = {"incidents/commands/weather.py"}


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_every_link_leads_somewhere_and_every_page_is_linked():
    broken, linked = [], set()
    for page in PAGES:
        for target in re.findall(r"\]\((?!https?:)([^)]+)\)", page.read_text("utf-8")):
            name, _, anchor = target.partition("#")
            file = (page.parent / name).resolve() if name else page
            linked.add(file)
            if not file.exists() or (anchor and anchor not in anchors_of(file)):
                broken.append(f"{page.relative_to(ROOT)}: {target}")
    assert broken == []
    assert set(PAGES) - linked <= {ROOT / "README.md"}


def test_every_file_that_is_named_exists():
    top = "mci|incidents|triage|transport|hospitals|tests|static|templates|docs|\\.ci"
    named = {
        name for page in PAGES for name in re.findall(rf"`((?:{top})/[\w./-]+)`", page.read_text("utf-8"))
    }
    assert named and {name for name in named if not (ROOT / name).exists()} <= EXAMPLES
