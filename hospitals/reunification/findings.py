"""What a search or an enquiry finds, as of now. Nothing is stored, so a later flag or death takes effect at once."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from hospitals.models import Enquiry, Verdict
from hospitals.reunification.register import Record, Register
from hospitals.rules.resemblance import Person, Resemblance

MOST_OFFERED = 12


@dataclass
class Candidate:
    record: Record
    resemblance: Resemblance | None = None
    verdict: Verdict | None = None

    @property
    def renamed(self) -> bool:
        return self.verdict is not None and self.verdict.name_digest != self.record.name_digest


@dataclass
class Findings:
    confirmed: list[Candidate] = field(default_factory=list)
    offered: list[Candidate] = field(default_factory=list)
    ruled_out: list[Candidate] = field(default_factory=list)
    more: bool = False
    refer: bool = False
    # Confirmed matches who have died. They can be undone, unseen.
    referred: list[Verdict] = field(default_factory=list)

    @property
    def shown(self) -> list[Candidate]:
        return [*self.confirmed, *self.offered, *self.ruled_out]

    def unseen(self, enquiry: Enquiry) -> set[str]:
        return {candidate.record.mark for candidate in self.offered} - set(enquiry.seen)


def search(register: Register, sought: Person | None, verdicts: Iterable[Verdict] = ()) -> Findings:
    found, judged = Findings(), {}
    for verdict in verdicts:
        if record := register.find(verdict.patient_id):
            judged[record.id] = Candidate(record, verdict=verdict)
    # Someone who was ruled out under another name, or none, deserves a second look.
    judged = {key: c for key, c in judged.items() if c.verdict and (c.verdict.confirmed or not c.renamed)}
    for candidate in judged.values():
        assert candidate.verdict
        if not candidate.record.dead:
            (found.confirmed if candidate.verdict.confirmed else found.ruled_out).append(candidate)
        elif candidate.verdict.confirmed:
            found.referred.append(candidate.verdict)
    found.refer = bool(found.referred)
    settled = found.refer or any(not candidate.renamed for candidate in found.confirmed)

    for resemblance in register.crowd.resembling(sought) if sought else ():
        record = register.records[resemblance.place]
        if record.id in judged:
            judged[record.id].resemblance = resemblance
        elif settled:
            continue
        elif record.dead:
            found.refer |= resemblance.strong
        elif len(found.offered) < MOST_OFFERED:
            found.offered.append(Candidate(record, resemblance))
        else:
            found.more = True
    return found


def findings_for(enquiry: Enquiry, register: Register) -> Findings:
    """A closed enquiry is offered nobody new, but still follows its match."""
    sought = Person(enquiry.name, enquiry.age, enquiry.sex, enquiry.description, enquiry.language)
    return search(register, None if enquiry.closed_at else sought, enquiry.verdicts.all())


def findings_for_each(
    enquiries: Sequence[Enquiry], registers: dict[object, Register] | None = None
) -> Iterator[tuple[Enquiry, Findings]]:
    """`registers` is filled with the one that served each incident."""
    registers = {} if registers is None else registers
    for enquiry in enquiries:
        if enquiry.incident_id not in registers:
            registers[enquiry.incident_id] = Register(enquiry.incident)
        yield enquiry, findings_for(enquiry, registers[enquiry.incident_id])
