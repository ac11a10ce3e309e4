from incidents.queries.resources import ambulances_requested, stock_of


def test_ambulances_stay_requested_until_they_arrive_or_are_cancelled(supervisor, dispatcher, incident):
    als, teams, _ = (
        supervisor.send("resource.request", incident, kind=kind, quantity=quantity)["id"]
        for kind, quantity in (("als", 3), ("strike_team", 2), ("bus", 1))
    )
    dispatcher.send("resource.update", incident, request=als, status="en_route")
    assert ambulances_requested(incident) == 13
    assert "<dd>13</dd><dt>requested" in supervisor.page(f"/incidents/{incident.id}/")
    supervisor.send("resource.update", incident, request=teams, status="arrived", quantity=1)
    assert ambulances_requested(incident) == 8
    assert "at most 1" in supervisor.refusal(
        "resource.update", incident, request=teams, status="arrived", quantity=2
    )
    supervisor.send("resource.update", incident, request=teams, status="cancelled")
    supervisor.send("resource.update", incident, request=als, status="arrived")
    assert ambulances_requested(incident) == 0
    assert "already" in dispatcher.refusal("resource.update", incident, request=als, status="ordered")


def test_each_step_records_who_and_a_late_one_does_not_go_back(supervisor, dispatcher, incident):
    request = supervisor.send("resource.request", incident, kind="bus")["id"]
    supervisor.send("resource.update", incident, request=request, status="en_route")
    assert dispatcher.send("resource.update", incident, request=request, status="ordered")["warnings"]
    found = incident.resource_requests.get()
    assert found.status == "en_route"
    assert [step.by for step in found.steps.all()] == ["Supervisor", "Supervisor", "Dispatcher"]


def test_dispatch_sees_mutual_aid_with_its_authoriser_and_mission(supervisor, dispatcher, incident):
    request = supervisor.send("resource.request", incident, kind="aircraft")["id"]
    dispatcher.send(
        "resource.mutual_aid", incident, request=request, authorised_by="MHOAC", mission_number="M-7"
    )
    assert "authorized by MHOAC · mission M-7" in dispatcher.page("/dispatch/")


def test_stock_runs_whatever_the_capitals_and_warns_below_zero(supervisor, incident):
    supervisor.send("supply.record", incident, movement="received", item="Blankets", quantity=10)
    assert supervisor.send("supply.record", incident, movement="issued", item="blankets", quantity=12)[
        "warnings"
    ]
    assert stock_of(incident) == [{"item": "Blankets", "received": 10, "issued": 12, "on_hand": -2}]


def test_a_modified_response_is_shown_to_all_until_ended(
    supervisor, dispatcher, charge_nurse, observer, incident
):
    def shown():
        pages = [supervisor.page(f"/incidents/{incident.id}/triage/")]
        pages += [person.page("/") for person in (dispatcher, charge_nurse, observer)]
        return ["<strong>Austere care</strong> since" in page for page in pages]

    response = supervisor.send(
        "response.modify", incident, name="Austere care", authorised_by="Health Officer"
    )
    assert all(shown())
    assert incident.alerts.filter(text__contains="Austere care, authorized by Health Officer").exists()
    supervisor.send("response.end", incident, response=response["id"])
    assert not any(shown())
