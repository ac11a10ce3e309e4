# Delaware County. Levels are listed lowest first. A "Ruling" settles a point that the plan's text leaves open.
format: 1
name: Delaware County
source: >-
  Delaware County Department of Emergency Services, Multiple Casualty Incident Plan for EMS, February 2012.
  The county must check this file and its hospital list before real use.
time_zone: America/New_York  # Ruling: the plan does not name its state; its wording points to New York.

# Ruling: a count only suggests a level, and a person sets it. With several incidents open, the county's
# alert is the highest of them; drills do not count.
# Ruling: two levels claim 20; the lower has it.
# Ruling: the plan does not mention diversion, so it is honored.
levels:
  - id: "1"
    name: Level 1
    summary: Three or more patients, and a second ambulance is needed.
    from_patients: 3
    poll: false  # The scene asks for a roll call if it needs one.
    ring_downs: "no"
    orders:
      field:
        - Set up EMS Branch and join fire and police in unified command
        - Give 911 the level, place and number of patients
        - Tell incoming units where to stage and which frequency to use
        - Ask for the units and mutual aid you need
        - Arrange stand-by cover
        - Ask for a hospital roll call if needed
        - Name group supervisors as needed
      dispatch:
        - Dispatch the home agency
        - Send at least 1 more ambulance from its call-down list
        - Notify the county coordinators
        - Send the mutual aid that EMS Branch asks for
        - Roll-call hospitals if the scene asks
      ambulance:
        - Switch to the common frequency and go to staging
        - Leave hospital reports to Transportation
        - Write a PCR for each transport and keep a copy of the tag
      hospital:
        - If roll-called, say how many patients you can handle
  # The call-down differs by level, so each level lists all its orders.
  - id: "2"
    name: Level 2
    summary: Every agency on the call-down list sends one ambulance.
    from_patients: 9
    ring_downs: "no"
    orders:
      field:
        - Set up EMS Branch and join fire and police in unified command
        - Give 911 the level, place and number of patients
        - Tell incoming units where to stage and which frequency to use
        - Ask 911 for a hospital roll call
        - Arrange stand-by cover
        - Name group supervisors as needed
        - Consider a rehab area
      dispatch:
        - Dispatch the home agency
        - Send 1 ambulance from each agency on its call-down list
        - Notify the county coordinators
        - Send the mutual aid and stand-by cover that EMS Branch asks for
        - Roll-call area hospitals
      ambulance:
        - Switch to the common frequency and go to staging
        - Leave hospital reports to Transportation
        - Write a PCR for each transport and keep a copy of the tag
      hospital:
        - Say how many patients you can handle
  - id: "3"
    name: Level 3
    summary: Every agency on the call-down list sends two ambulances.
    from_patients: 21
    ring_downs: "no"
    orders:
      field:
        - Set up EMS Branch and join fire and police in unified command
        - Give 911 the level, place and number of patients
        - Tell incoming units where to stage and which frequency to use
        - Name the Triage, Treatment and Transportation supervisors
        - Arrange stand-by cover
        - Consider a rehab area
        - Ask for a bus for P-3 patients
      dispatch:
        - Dispatch the home agency
        - Send 2 ambulances from each agency on its call-down list, and other nearby agencies as you see fit
        - Notify the county coordinators
        - Send the mutual aid and stand-by cover that EMS Branch asks for
        - Roll-call all area hospitals
        - Notify the county's and the town's chief executives
      ambulance:
        - Switch to the common frequency and go to staging
        - Leave hospital reports to Transportation
        - Write a PCR for each transport and keep a copy of the tag
      hospital:
        - Say how many patients you can handle

words:
  immediate: P-1
  delayed: P-2
  minor: P-3

triage:
  protocols: [start]  # Ruling: the plan's SMART method is treated as START.
  retriage_minutes: 15  # Ruling: the plan gives no interval.
  # Ruling: Expectant is its own category (living, re-triaged, never counted as dead), shown black with its word.
  # Ruling: no trauma criteria are listed, so the 2021 US national field triage guideline applies.
  # To use the county's own, add trauma_criteria here.

poll:
  minutes: 15  # Ruling: the plan gives no interval.
  before_a_level_is_set: false
  # Ruling: an answer means this many more, beyond those shown as coming, and replaces any earlier figure.
  answers: replace_first_round

# The rulings on destinations that every bundled plan shares are in docs/using/advice.md.
# The Transportation Group Supervisor decides. No beds are assigned in advance.
distribution:
  desk: County 911

# EMS Branch does each group's work until it names a supervisor.
# Ruling: the plan staffs the other positions as needed; the levels are ours.
positions:
  - {id: incident-commander, title: Unified Command, several_holders: true}
  - id: medical-group-supervisor
    title: EMS Branch Director
    call_sign: EMS Branch
    reports_to: incident-commander
    checklist:
      - Give 911 a size-up and the level
      - Join fire and police in unified command
      - Choose staging and a common frequency
      - Delegate only the groups that the incident needs
      - Account for everyone before closing
  - id: triage-leader
    title: Triage Group Supervisor
    checklist:
      - Check that the scene is safe
      - Agree the triage plan with EMS Branch
      - Test the radio
      - See that every patient is triaged and tagged
      - Open more triage areas if needed
      - Send patients on to Transportation
      - Keep in touch with the Treatment Group Supervisor
      - Name helpers as needed
  - id: treatment-leader
    title: Treatment Group Supervisor
    checklist:
      - Check that the scene is safe
      - Agree the treatment plan with EMS Branch
      - Test the radio
      - Mark red, yellow and green areas
      - Fill in each patient's status sheet
      - Pass the status sheets on
      - Agree the flow of patients with Transportation
      - Name helpers as needed
  - id: transport-leader
    title: Transportation Group Supervisor
    call_sign: Transportation
    checklist:
      - Set up a loading area with a clear way in and out
      - Track what each hospital can handle
      - Log each patient and keep part of the tag before they leave
      - Tell hospitals who is coming, and tell crews not to
      - Set up helispots as needed
  - id: staging-manager
    title: Staging Manager
    call_sign: Staging
    reports_to: incident-commander
    from_level: "2"
    screen: transport
    checklist:
      - Keep the routes in and out clear
      - Log each unit's arrival, assignment and release
  - id: rehab-leader
    title: Rehab Team Leader
    call_sign: Rehab
    reports_to: incident-commander  # Ruling: command stands in for the plan's Logistics Section Chief.
    from_level: "2"
    checklist:
      - Set up away from the scene
      - Arrange food and drink
      - Check the vital signs of crews on long operations
  - {id: medical-communications, title: Medical Communications Team, from_level: "3", several_holders: true}
  - {id: triage-personnel, title: Triage Team, from_level: "3"}

forms:
  - id: patient-status-sheet
    title: Transportation/Communications Patient Status Sheet
    note: Keep the yellow copy of each triage tag.
  - id: triage-worksheet
    title: Triage Group Worksheet
    note: "Supplies: vest, radio, triage tags or ribbons, lighting, marking pens."
  - id: treatment-worksheet
    title: Treatment Group Worksheet
    note: "Supplies: vest, medical supplies, treatment flags, scene ribbon, lighting, marking pens, patient status sheets."

afterwards:
  deadlines:
    # Ruling: the plan sets no time; we allow a day.
    - {what: "A PCR for each transport, with a copy of the tag", hours: 24}

# The plan names no hospitals. This starter list is from HIFLD (2019 or older), keeping the sites that CMS
# lists with emergency services. Tri-Town in Sidney is not in the CMS list: add it if it takes ambulances.
# Phones are switchboards, from CMS's Hospital General Information or else HIFLD. Today's names are CMS's or HCAI's.
# Capabilities: obstetric is CMS's birthing-friendly mark; pediatric, a pediatric trauma level; burn, Wikipedia's list of US
# burn centers, which follows the American Burn Association's. A phone or capability that is left out is unknown.
hospitals:
  - {slug: delaware-valley, name: Delaware Valley Hospital, short_name: Delaware Valley, lat: 42.1642, lon: -75.1287, helipad: true, phone: (607) 865-2188}
  - {slug: oconnor-delhi, name: O'Connor Hospital, short_name: O'Connor, lat: 42.2683, lon: -74.9163, helipad: true, phone: (607) 746-0300}
  - {slug: margaretville, name: Margaretville Memorial Hospital, short_name: Margaretville, lat: 42.1466, lon: -74.6420, phone: (845) 586-2631}
  # The nearest trauma centers, then neighboring community hospitals.
  - {slug: bassett, name: Bassett Medical Center, short_name: Bassett, lat: 42.6952, lon: -74.9229, trauma_level: 2, out_of_county: true, capabilities: [obstetric], phone: (607) 547-3456}
  - {slug: wilson, name: UHS Wilson Medical Center, short_name: Wilson, lat: 42.1141, lon: -75.9585, trauma_level: 2, helipad: true, out_of_county: true, phone: (607) 763-6000}
  - {slug: albany-medical, name: Albany Medical Center, short_name: Albany Med, lat: 42.6534, lon: -73.7766, trauma_level: 1, helipad: true, out_of_county: true, capabilities: [obstetric], phone: (518) 262-2400}
  - {slug: fox, name: A.O. Fox Memorial Hospital, short_name: Fox, lat: 42.4577, lon: -75.0521, out_of_county: true, phone: (607) 432-2000}
  - {slug: chenango, name: Chenango Memorial Hospital, short_name: Chenango, lat: 42.5411, lon: -75.5257, helipad: true, out_of_county: true, capabilities: [obstetric], phone: (607) 337-4111}
  - {slug: garnet-catskills, name: Garnet Health Medical Center Catskills, short_name: Garnet Catskills, lat: 41.7090, lon: -74.7375, helipad: true, out_of_county: true, capabilities: [obstetric], phone: (845) 794-3300}
  # The nearest burn center that we found. Its facts are from the hospital's own pages and Wikipedia.
  - {slug: upstate, name: Upstate University Hospital, short_name: Upstate, lat: 43.0420, lon: -76.1396, trauma_level: 1, helipad: true, out_of_county: true, capabilities: [pediatric, burn]}
