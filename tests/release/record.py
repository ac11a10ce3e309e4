"""Records what a release stores and offers: `python tests/release/record.py COMMIT`, from a clone.

The release's own code does all the work. Its folder here is never recorded again, since it stands for users' data.
"""

import base64
import gzip
import inspect
import io
import json
import os
import shutil
import sqlite3
import subprocess
import sys
import tempfile
from importlib import import_module
from pathlib import Path

HERE = Path(__file__).resolve().parent
PROMISED = ["incidents/plans", "incidents/journal", "triage/rules", "hospitals/rules", "transport/rules"]
READ_OUTBOX = """() => new Promise((resolve) => {
  const opening = indexedDB.open("mci");
  opening.onsuccess = () => {
    const reading = opening.result.transaction("outbox").objectStore("outbox").getAll();
    const bytesOf = async (blob) => [...new Uint8Array(await blob.arrayBuffer())];
    reading.onsuccess = () =>
      resolve(Promise.all(reading.result.map(async (item) => (item.photo ? { ...item, photo: await bytesOf(item.photo) } : item))));
  };
})"""


def public_names(root):
    """Each promised module's own names, with a callable's parameters, and each model's columns."""
    from django.apps import apps

    modules = {}
    for path in sorted(file for package in PROMISED for file in (root / package).glob("[a-z]*.py")):
        module = import_module(".".join(path.relative_to(root).with_suffix("").parts))
        modules[module.__name__] = {
            name: list(inspect.signature(value).parameters) if inspect.isfunction(value) else None
            for name, value in vars(module).items()
            if not name.startswith("_")
            and (getattr(value, "__module__", None) == module.__name__ or f"\n{name} =" in path.read_text())
        }
    ours = [model for model in apps.get_models() if not model.__module__.startswith(("django", "axes"))]
    return {
        "modules": modules,
        "models": {model._meta.label: [field.name for field in model._meta.fields] for model in ours},
    }


def unsent_queue(data, story):
    """Made on the release's own screens, in a browser that cannot reach the server."""
    from playwright.sync_api import expect, sync_playwright

    from tests.support.servers import Installation

    with Installation() as site, sync_playwright() as playwright:
        shutil.copytree(data, site.data)
        site.serve()
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page(
            base_url=site.url, service_workers="block"
        )
        page.goto("/sign-in/")
        page.fill("[name=username]", "medic")
        page.fill("[name=password]", story.PASSWORD)
        page.get_by_role("button", name="Sign in").click()
        page.route("**/api/v1/{commands,incidents/*/photos/*}*", lambda route: route.abort())
        screens, status = f"/incidents/{story.BUS_CRASH}", page.locator("#link-status")
        page.goto(f"{screens}/triage/")
        page.fill("#tag", "OFFLINE 1")
        page.locator(".colour.immediate").click()
        expect(status).to_contain_text("1 unsent")
        page.goto(f"{screens}/patient/?tag=OFFLINE 1")
        page.get_by_role("button", name="Tourniquet", exact=True).click()
        expect(status).to_contain_text("2 unsent")
        photo = {"name": "tag.png", "mimeType": "image/png", "buffer": story.picture()}
        page.locator("input[type=file]").first.set_input_files(photo)
        expect(status).to_contain_text("3 unsent")
        page.goto(f"{screens}/transport/")
        page.fill("[data-scan=main]", "OFFLINE 1")
        page.press("[data-scan=main]", "Enter")
        page.locator("[name=unit][value='Medic 9']").check()
        page.locator("[name=hospital][value=sfgh]").check()
        page.get_by_role("button", name="Send", exact=True).click()
        expect(status).to_contain_text("4 unsent")
        items = page.evaluate(READ_OUTBOX)
    return [i | {"photo": base64.b64encode(bytes(i["photo"])).decode()} if "photo" in i else i for i in items]


def record(root, data, folder):
    import django
    from django.core.management import call_command

    os.environ.update(MCI_DATA_DIR=str(data), DJANGO_SETTINGS_MODULE="mci.settings")
    sys.path.insert(0, str(root))
    django.setup()
    story = import_module("story")
    call_command("init", plan="san-francisco", stdout=io.StringIO())
    found = {"commands": story.play(), "reads": story.reads(), "names": public_names(root)}
    with sqlite3.connect(next(data.glob("*.sqlite3"))) as database:
        database.execute("VACUUM INTO ?", [str(root / "copy.sqlite3")])
    (folder / "database.sqlite3.gz").write_bytes(gzip.compress((root / "copy.sqlite3").read_bytes()))
    call_command("backup", str(folder / "county.backup"))
    found["outbox"] = unsent_queue(data, story)
    for name, content in found.items():
        rows = content if isinstance(content, list) else [content]
        lines = (json.dumps(row, default=str, ensure_ascii=False) for row in rows)
        (folder / f"{name}.jsonl").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    commit = sys.argv[1]
    (HERE / commit).mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        checkout = Path(scratch, "release")
        subprocess.run(["git", "clone", "--quiet", HERE.parent.parent, checkout], check=True)
        subprocess.run(["git", "-C", checkout, "checkout", "--quiet", commit], check=True)
        record(checkout, Path(scratch, "data"), HERE / commit)
