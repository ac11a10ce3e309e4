"""What an ambulance provider can send."""

from hospitals.queries import drill_of
from incidents.access import DESK, FIELD
from incidents.journal.locks import may_wait_for
from incidents.journal.registry import Act, Command, Refusal, command
from incidents.models import Organisation
from incidents.support.fields import Count, Slug
from transport.models import ProviderAnswer


@command(
    "provider.answer_poll",
    senders=FIELD,
    stale=["hospitals"],
    scope="either",
    subject="transport",
    wording="An ambulance provider reported its free units.",
)
class AnswerProviderPoll(Command):
    """Units that are free now. Dispatch may answer for a provider."""

    provider: Slug
    als: Count
    bls: Count

    def apply(self, act: Act) -> str:
        providers = Organisation.objects.filter(kind=Organisation.Kind.AMBULANCE)
        locked = providers.select_for_update(no_key=True, nowait=not may_wait_for(self.provider))
        provider = locked.filter(pk=self.provider).first()
        if provider is None:
            raise Refusal("There is no such ambulance provider.", field="provider")
        if act.actor and act.actor.role not in DESK and act.actor.organisation_id != provider.pk:
            raise Refusal("You can answer only for your own organization.", field="provider")
        given = {"als": self.als, "bls": self.bls, "answered_at": act.at, "answered_by": act.actor_name}
        answer, _ = ProviderAnswer.objects.get_or_create(
            provider=provider, drill=drill_of(act.within), defaults=given
        )
        if answer.answered_at > act.at:
            act.warn("The provider has answered again since, and the later answer stands.")
        else:
            ProviderAnswer.objects.filter(pk=answer.pk).update(**given)
        return f"{provider} has {self.als} ALS and {self.bls} BLS units free."
