"""Which records are one person, given the links that people have made between them."""

from collections.abc import Sequence

from triage.rules.answers import entries_in, standing_answers
from triage.rules.facts import Fact


def people_among(facts: Sequence[Fact]) -> dict[str, list[Fact]]:
    """Each person's facts, under the record that was begun first: its tag stays their number."""
    ordered = sorted(facts, key=lambda fact: fact.order)
    family = {fact.record: {fact.record} for fact in ordered}
    undone = entries_in(standing_answers(ordered), "strikes")
    for fact in ordered:
        if fact.kind == "link" and fact.entry not in undone:
            joined = family[fact.record] | family.get(fact.data["record"], {fact.data["record"]})
            family |= dict.fromkeys(joined, joined)
    people: dict[str, list[Fact]] = {}
    for fact in ordered:
        first = next((record for record in people if record in family[fact.record]), fact.record)
        people.setdefault(first, []).append(fact)
    if counted := counted_records(ordered):
        # A number that stood for someone sent by count gives way to the tag that they turn out to wear.
        return {min((f.record for f in own), key=counted.__contains__): own for own in people.values()}
    return people


def counted_records(facts: Sequence[Fact]) -> set[str]:
    return {fact.record for fact in facts if fact.kind == "details" and fact.data.get("by_count")}
