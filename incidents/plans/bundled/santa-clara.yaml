# Santa Clara. Levels are listed lowest first. A "Ruling" settles a point that the plan's text leaves open.
format: 1
name: Santa Clara
source: >-
  Santa Clara County EMS Reference 811, Multiple Casualty Incident Plan, 12 February 2019.
  The county must check this file and its hospital list before real use.
time_zone: America/Los_Angeles

# Ruling: a count only suggests a level, and a person sets it. With several incidents open, the county's
# alert is the highest of them; drills do not count.
# Ruling: two levels claim 20, and two claim 1000; the lower level has each.
# Ruling: patients_per_unit is the top of the plan's range (1-2, 2-3, 3-4, 4, 4).
# MHOAC is the county's medical and health coordinator. The plan's word for diversion is "bypass".
levels:
  - id: "1"
    name: Level 1
    summary: One contained scene, with little effect on the 911 system.
    from_patients: 5
    poll: false
    ring_downs: until_medical_communications
    standard_of_care: Conventional
    patients_per_unit: 2
    transport_by: [ground, air]
    treatment: BLS or ALS, with bleeding control, decompression and spinal motion restriction; contact the base hospital
    orders:
      field:
        - Give the EMS Field Supervisor a count by category
        - Name the Triage, Treatment and Transportation leaders
        - Choose where ambulances stage
        - Spread patients so that no hospital is overloaded
      dispatch:
        - Send Ambulance Task Force 1 (2 more ambulances and a supervisor); in Palo Alto only on request
        - Attach the nearest EMS Field Supervisor
        - Tell the EMS Duty Chief
        - Announce the level to hospitals and ambulance dispatch centers
        - Pass counts and injuries to assisting dispatch centers
      ambulance:
        - Use the assigned channel and go to staging
        - Keep crews with their ambulances
        - Photograph both sides of each tag, and put its number in the ePCR
      hospital:
        - Get ready for 2 Immediate, 2 Delayed and 4 Minor patients
        - Expect untriaged walk-ins, who may be contaminated
        - Keep someone on this screen and the radio
        - Offload each ambulance within 5 minutes
        - Log names with tag numbers, and keep each tag with the record
      agency:
        - Follow the incident and see that it has enough resources
        - Keep enough ambulances for 911 calls
        - Call the Medical Examiner if anyone has died
  - id: "2"
    name: Level 2
    summary: More than the first response can manage.
    from_patients: 11
    poll: false
    ring_downs: until_medical_communications
    standard_of_care: Conventional or contingency
    patients_per_unit: 3
    transport_by: [ground, air]
    treatment: BLS or ALS, with bleeding control, decompression and spinal motion restriction
    drops_orders:
      - Send Ambulance Task Force 1 (2 more ambulances and a supervisor); in Palo Alto only on request
      - Attach the nearest EMS Field Supervisor
    includes_orders_of: "1"
    orders:
      field:
        - Use START and tag every patient
        - Mark out the treatment areas
        - Staff Medical Communications
        - Treat under protocol, without base contact
      dispatch:
        - Build up to Ambulance Task Force 2 (5 ambulances beyond the first, and the 2 nearest supervisors)
        - Assign command and tactical channels as needed
      ambulance:
        - Keep a tracking worksheet in each ambulance
      hospital:
        - Consider your surge plan, staff recall and security
      agency:
        - Send more agency staff as needed
        - Consider standard dispatch orders to protect 911 cover
  - id: "3"
    name: Level 3
    summary: The county changes how the 911 system runs to support the incident.
    from_patients: 21
    # Ruling: "the County" authorizes this level and those above; we read that as its Duty Chief or MHOAC.
    poll_bed_types: true
    diversion: suspended
    ring_downs: until_medical_communications
    destinations: desk_may_take_over
    authority: [EMS Duty Chief, MHOAC]
    standard_of_care: Contingency
    patients_per_unit: 4
    transport_by: [ground, air, bus]
    treatment: BLS, and ALS as available, with bleeding control, decompression and spinal motion restriction
    includes_orders_of: "2"
    orders:
      field:
        - Order medical resources through the county
        - Screen Minor trauma patients a second time
        - Consider buses and collection points
        - Keep an activity log
      dispatch:
        - Announce that bypass applies only to internal disaster
        - Poll hospitals for beds
        - Be ready to take over routing
      ambulance:
        - Report units that can take 911 calls
      hospital:
        - Report inpatient beds
        - Expect further rounds of the same size
      agency:
        - Set the state level, and notify the region and county emergency services
        - Consider opening the DOC or county EOC
        - Decide what patient records crews must write
  - id: "4"
    name: Level 4
    summary: The county needs mutual aid and unusual ways of giving care.
    from_patients: 101
    # Ruling: one section says that the county may route patients and another that it does. The scene
    # decides until county routing takes over.
    poll_bed_types: true
    diversion: suspended
    ring_downs: until_medical_communications
    destinations: desk_may_take_over
    authority: [EMS Duty Chief, MHOAC]
    standard_of_care: Contingency or crisis
    patients_per_unit: 4
    transport_by: [ground, bus, other]
    treatment: BLS and bleeding control
    includes_orders_of: "3"
    orders:
      field:
        - Use buses and other vehicles as well as ambulances
        - Take destinations from County Routing once it is running
      dispatch:
        - Start County Routing
        - Dispatch all ambulances and medical resources, private ones included
      agency:
        - Ask the region for medical mutual aid
        - Consider field treatment sites and alternate care sites
        - Decide which trauma and burn criteria apply
  - id: "5"
    name: Level 5
    summary: A catastrophe that needs state and federal help.
    from_patients: 1001
    poll_bed_types: true
    diversion: suspended
    ring_downs: until_medical_communications
    destinations: desk_may_take_over
    authority: [EMS Duty Chief, MHOAC]
    standard_of_care: Crisis
    patients_per_unit: 4
    transport_by: [ground, bus, other]
    treatment: BLS and bleeding control
    includes_orders_of: "4"
    orders:
      agency:
        - Work through the county, regional and state EOCs
        - Ask for state and federal resources

triage:
  protocols: [start, jumpstart]
  retriage_minutes: 15
  # Ruling: Expectant is its own category (living, re-triaged, never counted as dead), shown black with its word.
  # Ruling: no trauma criteria are listed, so the 2021 US national field triage guideline applies.
  # To use the county's own, add trauma_criteria here.
  conversion_matrix:
    instead_of_protocol_at: ["1"]
    as_second_screen_at: ["3", "4"]
    rows:
      - {finding: Trauma with physiologic and mechanism criteria, category: immediate}
      - {finding: Major burn, category: immediate}
      - {finding: Altered mental status, category: immediate}
      - {finding: Anaphylaxis, category: immediate}
      - {finding: Respiratory distress, category: immediate}
      - {finding: Shock, category: immediate}
      - {finding: Trauma with anatomic and mechanism criteria, category: delayed}
      - {finding: Illness that ALS care would help, category: delayed}
      - {finding: "Trauma with mechanism only, or no criteria", category: minor}
      - {finding: Illness that needs no ALS care, category: minor}
      - {finding: Meets the criteria for death in the field, category: deceased}

poll:
  minutes: 15  # Ruling: the plan gives no interval.
  before_a_level_is_set: false
  # Ruling: an answer means this many more, beyond those shown as coming, and replaces any earlier figure.
  answers: replace_first_round

# The rulings on destinations that every bundled plan shares are in docs/using/advice.md.
distribution:
  desk: County Routing
  # Ruling: each hospital has one set of 8 beds for trauma and other patients together.
  first_round:
    - {patients: any, each: hospital, count: 2, categories: [immediate]}
    - {patients: any, each: hospital, count: 2, categories: [delayed]}
    - {patients: any, each: hospital, count: 4, categories: [minor]}
  # Ruling: a category's next round opens when all the fitting hospitals have filled this one.
  repeat_rounds: true
  # Ruling: the plan prefers trauma centers for Delayed and Minor trauma, and does not order it. The Duty Chief
  # authorizes only for patients who meet trauma criteria.
  delayed_trauma: trauma_centers_first
  minor_trauma: trauma_centers_first
  beyond_trauma_centers_authority: EMS Duty Chief
  # Ruling: the preference is worth less for those who can walk, so that they do not pass their own town's hospital.
  figures: {preference: {minor: 10}}

# An ambulance with an Immediate patient aboard is never held to fill it.
loading:
  mix_categories: true
  immediates_per_unit: 2
  offload_minutes: 5

# A person sets the state level; it does not follow from the county's.
state_levels:
  "1": Resources in the county, or under standing agreements, are enough
  "2": Other counties in the mutual aid region must help
  "3": The need is more than the region can meet

modified_responses:
  - {name: Dispatch procedures are amended, authority: EMS Duty Chief}
  - {name: "Field notes now, with the ePCR within 24 hours", authority: EMS Duty Chief}
  - {name: The triage tag is the whole patient record, authority: EMS Duty Chief}
  - {name: Trauma and burn criteria are changed, authority: EMS Duty Chief}

# Levels 1 and 2 follow the activation tables. Ruling: the levels for the other positions are ours.
positions:
  - {id: transport-leader, title: Transportation Group Supervisor}
  - {id: ground-coordinator, from_level: "1"}
  - {id: medical-communications, from_level: "2"}
  - id: agency-representative
    title: EMS Agency Representative
    call_sign: EMS Duty Chief
    reports_to: incident-commander
    from_level: "2"
    checklist:
      - Advise command on the EMS system
      - Authorize changes to policy
      - Keep the MHOAC informed
  - id: technical-specialist
    title: Technical Specialist
    reports_to: incident-commander
    from_level: "2"
    several_holders: true
    checklist:
      - Advise command in your own field
  # The plan's own name for the standard Treatment Dispatch Manager.
  - id: treatment-dispatch
    title: Patient Loading Coordinator
    call_sign: Loading
    from_level: "2"
    checklist:
      - Check the order of transport
      - Tell Medical Communications who is ready
      - Match each patient to a vehicle and destination
      - Move patients to the loading area
      - See each load recorded
  - {id: triage-personnel, from_level: "3"}
  - {id: immediate-manager, from_level: "3"}
  - {id: delayed-manager, from_level: "3"}
  - {id: minor-manager, from_level: "3"}
  - {id: air-coordinator, from_level: "3"}
  - {id: supply-coordinator, from_level: "3"}
  - {id: distribution-supervisor, title: County Routing, call_sign: County Routing, from_level: "3"}
  - {id: medical-branch-director, from_level: "4"}
  - {id: morgue-manager, from_level: "4"}

forms:
  - {id: routing-worksheet, title: Patient Routing Worksheet}
  - {id: transport-tracking, title: Patient Transportation Tracking Worksheet}
  - {id: ambulance-tracking, title: "Patient Transportation Tracking Worksheet, by Ambulance"}

afterwards:
  deadlines:
    # Ruling: the plan gives 24 hours only where field notes stand in for the ePCR; we use it throughout.
    - {what: "An ePCR for each patient transported, with the tag number and both sides of the tag photographed", hours: 24}

# The plan names no hospitals. This starter list has the sites with an emergency department in California
# HCAI's 2020 list, with its coordinates; trauma levels and helipads are from HIFLD (2019 or older).
# Phones are switchboards, from CMS's Hospital General Information or else HIFLD. Today's names are CMS's or HCAI's.
# Capabilities: obstetric is CMS's birthing-friendly mark; pediatric, a pediatric trauma level; burn, Wikipedia's list of US
# burn centers, which follows the American Burn Association's. A phone or capability that is left out is unknown.
hospitals:
  - {slug: valley-medical, name: Santa Clara Valley Medical Center, short_name: Valley Medical, lat: 37.3135, lon: -121.9320, trauma_level: 1, pediatric_trauma_level: 2, helipad: true, capabilities: [pediatric, burn, obstetric], phone: (408) 885-5000}
  - {slug: regional-san-jose, name: Regional Medical Center of San Jose, short_name: Regional San Jose, lat: 37.3633, lon: -121.8484, trauma_level: 2, helipad: true, phone: (408) 259-5000}
  - {slug: stanford, name: Stanford Medical Center, short_name: Stanford, lat: 37.4330, lon: -122.1759, trauma_level: 1, pediatric_trauma_level: 1, helipad: true, capabilities: [pediatric], phone: (650) 723-5708, current_name: Stanford Health Care}
  - {slug: el-camino, name: El Camino Hospital Mountain View, short_name: El Camino, lat: 37.3677, lon: -122.0780, capabilities: [obstetric], phone: (650) 940-7000, current_name: El Camino Health}
  - {slug: el-camino-los-gatos, name: El Camino Hospital Los Gatos, short_name: Los Gatos, lat: 37.2627, lon: -121.9705}
  - {slug: good-samaritan-san-jose, name: Good Samaritan Hospital, short_name: Good Samaritan, lat: 37.2511, lon: -121.9449, helipad: true, capabilities: [obstetric], phone: (408) 559-2011}
  - {slug: kaiser-san-jose, name: Kaiser San Jose, short_name: Kaiser San Jose, lat: 37.2392, lon: -121.8026, capabilities: [obstetric], phone: (408) 972-7000}
  - {slug: kaiser-santa-clara, name: Kaiser Santa Clara, short_name: Kaiser Santa Clara, lat: 37.3345, lon: -121.9957, helipad: true, capabilities: [obstetric], phone: (408) 236-6400}
  - {slug: oconnor-san-jose, name: O'Connor Hospital, short_name: O'Connor, lat: 37.3271, lon: -121.9372, phone: (408) 947-2500}
  - {slug: st-louise, name: St. Louise Regional Hospital, short_name: St. Louise, lat: 37.0373, lon: -121.5741, helipad: true}
  # Neighbors to the north and south.
  # Washington announced that it is a Level II trauma center from July 2024.
  - {slug: washington-fremont, name: Washington Hospital, short_name: Washington, lat: 37.5584, lon: -121.9800, trauma_level: 2, helipad: true, out_of_county: true, capabilities: [obstetric], phone: (510) 797-1111}
  - {slug: eden, name: Eden Medical Center, short_name: Eden, lat: 37.6984, lon: -122.0874, trauma_level: 2, helipad: true, out_of_county: true, capabilities: [obstetric], phone: (510) 537-1234}
  - {slug: hazel-hawkins, name: Hazel Hawkins Memorial Hospital, short_name: Hazel Hawkins, lat: 36.8350, lon: -121.3860, helipad: true, out_of_county: true}
