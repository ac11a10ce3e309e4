"""One printable page for each role. `make guides` takes the pictures, and numbers what each step points at."""

from dataclasses import dataclass

TABLET, PHONE, DESKTOP = (1024, 768), (390, 760), (1366, 860)
NO_SIGNAL = "Without a signal, carry on. The header counts what is unsent, and it goes by itself when the signal returns."


@dataclass(frozen=True)
class Guide:
    title: str
    # The demo's seat and the address at which the picture is taken.
    seat: str
    address: str
    size: tuple[int, int]
    # What each step points at, as a Playwright selector, and its words.
    steps: dict[str, str]
    notes: tuple[str, ...]


GUIDES = {
    "supervisor": Guide(
        "Medical Group Supervisor",
        "supervisor",
        "{incident}",
        TABLET,
        {
            "#tile-immediate": "How many, how bad, and where they are.",
            ".area-attention": "What needs you, most pressing first. Tap a line to deal with it.",
            ".area-hospitals": "Each hospital's patients reserved, coming and here, and its room left.",
            "#panel-core-positions": "Who holds each position. At first, one person does every job.",
            ".tabs a:has-text('More') svg": "Level and orders, resources, mutual aid, closing and paperwork.",
        },
        ("To begin: Home, type a name or place, then Declare and alert. All else can wait.", NO_SIGNAL),
    ),
    "triage": Guide(
        "Triage",
        "medic",
        "{incident}triage/",
        PHONE,
        {
            "#tag": "Scan or type the tag.",
            "[data-no-tag]": "No tag to hand? This makes one that is easy to say. Write it on the patient.",
            ".colour.immediate": "Tap the color. The screen is ready for the next patient at once.",
            "[data-protocol]": "Not sure? This asks one question at a time.",
        },
        (
            "A slip: tap Undo, or another color, under the result. To re-triage, scan the tag again.",
            NO_SIGNAL,
        ),
    ),
    "treatment": Guide(
        "Treatment",
        "supervisor",
        "{incident}treatment/",
        TABLET,
        {
            ".entry-bar input": "Scan each patient who is brought in, and tap Into treatment.",
            ".area .tag": "Tap a tag for the card: a new color, vital signs, treatments, name and photos.",
            "button >> text=No change": "The overdue come first. If you have looked and they are the same, tap No change.",
            ".area button >> text=Ready": "Tap Ready when a patient can leave. Transport takes those first.",
        },
        (NO_SIGNAL,),
    ),
    "transport": Guide(
        "Transport",
        "supervisor",
        "{incident}transport/",
        TABLET,
        {
            ".check-in input": "Check in each unit as it reaches staging.",
            ".next-load": "The next load, with its reason. Tap Use this load.",
            "#panel-destinations": "To change it, tap another unit, patient or hospital. You decide.",
            ".send-bar .primary": "Tap Send. The hospital is told, and the words for the radio appear at the top.",
        },
        ("To reroute or undo a departure, tap its unit under Out.", NO_SIGNAL),
    ),
    "crew": Guide(
        "Ambulance crew and mutual aid",
        "supervisor",
        "{incident}crew/?unit=Medic 61",
        PHONE,
        {
            "#panel-crew": "Your destination and patients, once Transport has sent you.",
            "#panel-crew button": "Tap as you reach staging or the hospital, and as you return.",
            ".tabs a:has-text('More') svg": "This screen is under More, as My unit.",
        },
        ("No account? Scan the supervisor's QR code, type your name and unit, and tap Join.",),
    ),
    "dispatch": Guide(
        "Dispatch",
        "dispatcher",
        "/dispatch/",
        DESKTOP,
        {
            "[data-opens=declare-dialog]": "Declare an incident. A name or a place is enough.",
            "#needs-title": "What needs you now, in every incident.",
            ".radio-answer": "Type a hospital's radio answer into its row: how many more it can take.",
            ".by-radio": "Enter what you hear by radio: a tally, or a unit that has left. The ? lists the keys.",
            "#panel-county .incident-card": "Every open incident. Its name opens the scene's board.",
        },
        (
            "Click anywhere once, so that alerts can sound. An alert sounds until you acknowledge it.",
            "Your standing orders, and the update to everyone, are lower in the right column.",
        ),
    ),
    "hospital": Guide(
        "Emergency department",
        "hospital",
        "/",
        DESKTOP,
        {
            "#door-tag": "Scan each tag at the door. For a walk-in, tagged or not, tap a color.",
            ".bed-counts": "Say how many more you can take. The numbers fall as patients are sent; confirm them at each poll.",
            ".inbound": "Who is coming, and when. One tap confirms the whole unit.",
            "#panel-hospital-status": "Set your status at any time.",
            "#panel-arrived": "Your patients, Immediates first. Set a disposition or record number here.",
        },
        (
            "Keep this screen open, and tap it once so that alerts can sound. Acknowledge each alert.",
            "If casualties arrive before any incident is declared, enter them at the door. Dispatch is alerted.",
        ),
    ),
    "reunification": Guide(
        "Family reunification",
        "reunification",
        "/",
        (1024, 420),
        {
            ".tabs a:has-text('New inquiry') svg": "Record who is sought and who is asking. A rough name or a description will do.",
            "main a.row": "Candidates appear as patients are named. Open the inquiry, compare, confirm a match yourself, and log each call.",
            ".tabs a:has-text('Search') svg": "Search without an inquiry.",
        },
        ("A death, or a patient who asked not to be disclosed, is never shown. Every search is logged.",),
    ),
    "observer": Guide(
        "Observer and wall board",
        "dispatcher",
        "/wall/",
        (1920, 1080),
        {
            "#panel-county": "Every open incident, without names.",
            "#panel-county-hospitals": "Each hospital's patients and room left, across all incidents.",
            "#link-status": "Live means current. Otherwise the screen says how old its picture is.",
        },
        ("After-action reviews, and reports without identifiers, are in the menu.",),
    ),
    "administrator": Guide(
        "Administrator",
        "administrator",
        "/manage/people/",
        (1024, 640),
        {
            "a >> text=Invite someone": "Make a link for each person. They choose their own password.",
            "main a.row": "Open a person to reset their password, or to revoke a lost tablet.",
            ".tabs a:has-text('Hospitals') svg": "Keep places, trauma levels and phone numbers right: advice depends on them.",
            ".tabs a:has-text('Plan') svg": "Upload a new plan. Incidents under way keep the one they began with.",
        },
        ("Drills are in the menu. Back up with mci backup, and keep the file on another machine.",),
    ),
}
