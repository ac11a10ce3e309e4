from incidents.plans.schema import Level


def test_a_command_is_read_in_either_spelling_and_stored_in_one(dispatcher, incident):
    for diversion in ("honored", "honoured"):
        dispatcher.send("incident.set_diversion", incident, diversion=diversion)
        assert incident.entries.latest("seq").data == {"diversion": "honoured"}
    dispatcher.send("incident.set_level", incident, level="3", authorized_by="Health Officer")
    assert incident.entries.filter(type="incident.set_level").get().data["authorised_by"] == "Health Officer"


def test_a_plan_is_read_in_either_spelling(plan):
    level = plan.levels[0].model_dump(exclude_unset=True)
    assert Level.model_validate(level | {"diversion": "honored"}).diversion == "honoured"
