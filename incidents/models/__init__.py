from incidents.models.alerts import Acknowledgement, Alert
from incidents.models.county import County, PlanVersion
from incidents.models.disclosures import Disclosure
from incidents.models.guests import Guest, JoinCode
from incidents.models.incident import Incident
from incidents.models.journal import Entry
from incidents.models.links import AccountLink
from incidents.models.messages import Message, MessageReading
from incidents.models.organisation import Area, Assignment, Group, Tick
from incidents.models.paging import Delivery, Page, PagingAddress, PagingGroup
from incidents.models.people import ApiToken, Organisation, Role, User
from incidents.models.polls import Poll
from incidents.models.presence import Presence
from incidents.models.resources import ModifiedResponse, RequestStep, ResourceRequest, SupplyMovement
from incidents.models.sign_in import LostDevice, SecondStep
from incidents.models.sweep import Sweep
