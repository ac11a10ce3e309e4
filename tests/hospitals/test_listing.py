import io
import json
import re
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command

from hospitals.models import Hospital, ListUpload
from hospitals.queries import hospital_ledgers
from incidents.plans.reader import read_plan
from mci.administration.installation import activate_plan

PUBLIC = Path(__file__).parents[3] / "shared/data/hospitals"
public = pytest.mark.skipif(not PUBLIC.is_dir(), reason="the public lists are not in ../shared/data")


def run(file, *options):
    out = io.StringIO()
    call_command("import_hospitals", str(file), "--json", *options, stdout=out)
    return json.loads(out.getvalue())


@pytest.fixture
def own(plan, tmp_path):
    def run_text(text, *options):
        (tmp_path / "list.csv").write_text(text)
        return run(tmp_path / "list.csv", *options)

    return run_text


def everything():
    return list(Hospital.objects.order_by("pk").values())


@public
@pytest.mark.parametrize("order", [("hifld", "hcai", "cms"), ("cms", "hcai", "hifld")], ids="-".join)
def test_three_lists_in_any_order_agree_on_a_county(plan, order):
    for source in order:
        run(PUBLIC / f"{source}.csv", "--county", "Santa Clara County")
    kaiser = Hospital.objects.get(address__istartswith="700 Lawrence")
    assert (kaiser.lat, kaiser.helipad, kaiser.confirmed) == (37.334597, True, False)
    assert set(kaiser.listings) == set(order)
    assert set(Hospital.objects.get(pk="regional-san-jose").listings) == set(order)
    before = everything()
    for source in order:
        again = run(PUBLIC / f"{source}.csv", "--county", "santa clara")
        assert {hospital["action"] for hospital in again["hospitals"]} == {"unchanged"}
    assert [row["slug"] for row in everything()] == [row["slug"] for row in before]


@public
@pytest.mark.parametrize("plan", ["san-francisco", "alameda", "region-3", "delaware-county"], indirect=True)
def test_hifld_finds_every_hospital_of_the_plan_and_leaves_its_values(plan):
    found = {hospital["slug"]: hospital for hospital in run(PUBLIC / "hifld.csv", "--dry-run")["hospitals"]}
    # Syracuse is outside the counties that this copy of the list covers.
    for entry in (each for each in plan.hospitals if each.slug != "upstate"):
        fields = ("name", "lat", "trauma_level", "pediatric_trauma_level")
        assert [found[entry.slug][name] for name in fields] == [getattr(entry, name) for name in fields]
    assert Hospital.objects.count() == len(plan.hospitals)


@public
@pytest.mark.parametrize("plan", ["santa-clara"], indirect=True)
@pytest.mark.parametrize("county", ["Delaware", "Kern", "Los Angeles"])
def test_a_namesake_elsewhere_is_another_hospital(plan, county):
    assert {hospital["action"] for hospital in run(PUBLIC / "cms.csv", "--county", county)["hospitals"]} == {
        "new"
    }


@public
def test_skipped_rows_have_reasons_and_a_disagreement_is_shown(plan):
    result = run(PUBLIC / "hifld.csv", "--county", "San Francisco")
    reasons = {row["name"]: row["reason"] for row in result["skipped"]}
    assert reasons["CALIFORNIA PACIFIC MED CTR-CALIFORNIA EAST"] == "Closed."
    assert "psychiatric" in reasons["JEWISH HOME"]
    francis = next(hospital for hospital in result["hospitals"] if hospital["slug"] == "st-francis")
    assert francis["kept"][0].startswith("Coordinates: kept as 37.7892")


@public
def test_an_administrators_edit_outlasts_a_public_list(plan):
    run(PUBLIC / "hifld.csv", "--county", "Butte")
    Hospital.objects.filter(county="BUTTE", trauma_level=2).update(trauma_level=None)
    kept = [line for h in run(PUBLIC / "hifld.csv", "--county", "Butte")["hospitals"] for line in h["kept"]]
    assert kept == ["Trauma level: kept as none, though the list says 2"]


def test_a_countys_own_list_updates_and_never_blanks(own):
    own(
        "Hospital;Lat;Lng;Trauma;Helipad\nHill Hospital;37,7;122,45 W;Level II, Level I Pediatric;y\nTotal: 1\n"
    )
    result = own("name,lat,lon,trauma level,helipad,phone\nHILL HOSPITAL,,,N/A,,555-0100\nSFGH,,,2,,\n")
    assert [h["changes"] for h in result["hospitals"]] == [["Phone: 555-0100"], ["Trauma level: 1 → 2"]]
    hill = Hospital.objects.get(confirmed=False)
    assert (hill.position, hill.trauma_level, hill.pediatric_trauma_level, hill.helipad) == (
        [37.7, -122.45],
        2,
        1,
        True,
    )


def test_totals_and_rules_under_a_table_are_not_hospitals(own):
    result = own("name,lat,lon,status\nHill,37.7,-122.4,Open.\n=====\nTotal,137.7,-422.4\nSource: EMS\n")
    assert ([h["name"] for h in result["hospitals"]], len(result["skipped"])) == (["Hill"], 3)


def test_neither_a_shared_door_nor_a_reused_row_number_merges_two_sites(own):
    own("id,name,lat,lon\n1,Field Tent,37.7566,-122.4064\n")
    own("id,name,lat,lon\n1,Hill Hospital,37.70,-122.45\n")
    assert Hospital.objects.filter(confirmed=False).count() == 2


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("B,-122.4,37.7,", "Row 3, lat: “-122.4” is not between"),
        ("B,37.7,122.4,", "Row 3: the longitude 122.4"),
        ("B,37.7,,", "Row 3: give both"),
        ("B,nan5,1,", "Row 3, lat: “nan5” is not a number"),
        ("B,,,7", "Row 3, trauma: “7” is not a trauma level"),
        ("B,,,II or III", "is not a trauma level"),
        (",37.7,-122.4,", "Row 3: the hospital has no name"),
        ("Hill,,,2", "Row 3: Hill is also in row 2, with another trauma level"),
    ],
)
def test_an_ambiguous_file_names_the_row_and_changes_nothing(own, rows, message):
    before = everything()
    with pytest.raises(CommandError, match=message):
        own(f"name,lat,lon,trauma\nHill,,,1\n{rows}\n")
    assert everything() == before


def test_a_county_must_be_in_the_file_and_in_one_state(own):
    text = "name,county,state\nA,Delaware,NY\nB,Delaware,PA\n"
    with pytest.raises(CommandError, match="Did you mean Delaware"):
        own(text, "--county", "Delawar")
    with pytest.raises(CommandError, match="Add the state"):
        own(text, "--county", "Delaware")
    assert [hospital["name"] for hospital in own(text, "--county", "Delaware, pa")["hospitals"]] == ["B"]


def test_a_later_plan_absorbs_the_sites_that_it_names(own):
    own("name,lat,lon,phone\nEnloe Medical Center - Esplanade,39.7423,-121.8492,555-0100\n")
    activate_plan(read_plan("region-3"))
    assert Hospital.objects.get(name__startswith="Enloe", active=True, confirmed=True).phone == "555-0100"
    assert not Hospital.objects.filter(active=True, confirmed=False).exists()


def upload(administrator, text):
    file = SimpleUploadedFile("ours.csv", text.encode())
    return administrator.client.post("/manage/hospitals/import/", {"file": file}, follow=True)


def accept(administrator, preview):
    digest = re.search(r'name="digest" value="(\w+)"', preview.text)[1]
    return administrator.client.post(preview.redirect_chain[-1][0], {"digest": digest}, follow=True).text


def test_an_upload_is_previewed_imported_and_advised_only_once_confirmed(administrator, incident):
    def on_the_board():
        return {load.hospital.slug for load in hospital_ledgers(incident)} & {"hill", "bdale", "vale"}

    assert "Row 2" in upload(administrator, "name\nA,B\n").text
    preview = upload(administrator, "name,status\nHill,\n<b>Dale,\nVale,\nOld,closed\n")
    assert "Row 5: Closed." in preview.text and "&lt;b&gt;Dale" in preview.text
    assert not Hospital.objects.filter(confirmed=False).exists()
    assert "No list says that it has an emergency department" in accept(administrator, preview)
    assert not ListUpload.objects.exists() and not on_the_board()
    assert "already imported" in accept(administrator, preview)
    administrator.client.post("/manage/hospitals/confirm/", {"site": ["hill", "vale"]})
    assert on_the_board() == {"hill", "vale"}


def test_an_import_does_only_what_its_preview_showed(administrator):
    preview = upload(administrator, "name,trauma\nSFGH,1\n")
    Hospital.objects.filter(pk="sfgh").update(trauma_level=2)
    assert "Trauma level: 2 → 1" in accept(administrator, preview)
    assert Hospital.objects.get(pk="sfgh").trauma_level == 2


def test_a_site_called_the_same_as_a_hospital_updates_that_one_from_then_on(administrator, own):
    slug = own("name\nCPMC Mission Bernal\n")["hospitals"][0]["slug"]
    administrator.client.post("/manage/hospitals/confirm/", {"same": f"{slug} cpmc-st-lukes"})
    assert own("name,phone\nCPMC Mission Bernal,555-0100\n")["hospitals"][0]["slug"] == "cpmc-st-lukes"
