# San Francisco. Levels are listed lowest first. A "Ruling" settles a point that the plan's text leaves open.
format: 1
name: San Francisco
source: >-
  San Francisco EMS Agency Policy 8000, Multi-Casualty Incident Plan, 2010 draft.
  The county must check this file and its hospital list before real use.
time_zone: America/Los_Angeles

# Ruling: a count only suggests a level, and a person sets it. With several incidents open, the county's
# alert is the highest of them; drills do not count.
# DEC is the city's 911 dispatch, DEM its emergency management department, DOC a department's operations center,
# and MHOAC the county's medical and health coordinator.
levels:
  # Zero, Yellow and 4 have no counts, so they are only ever declared.
  - id: "0"
    name: Level Zero
    summary: The 911 medical system is disrupted, by an ambulance shortage or full or damaged hospitals.
    poll_ambulances: true
    authority: [DEC Deck Officer, DEM Duty Officer]
    orders:
      dispatch:
        - Tell the DEM Duty Officer
        - Announce Level Zero and its cause
        - Poll hospitals for beds and providers for ambulances
      ambulance:
        - Report available units
        - If ambulances are short, put spare units on dispatch's map
        - Watch for diversions and closures
      hospital:
        - Report any disruption, and whether you can still take ambulances
        - Release ambulance crews quickly
        - Answer the bed poll
      agency:
        - Find the cause and how far it reaches
        - Agree an action plan with the Medical Director and providers
        - Decide whether to open the Patient Distribution Group
  - id: yellow
    name: Yellow Alert
    summary: Multiple casualties are possible, and none are confirmed.
    heads_up: true
    poll: false
    orders:
      field:
        - Confirm or rule out casualties, and tell dispatch
      dispatch:
        - Alert hospitals, providers and the DEM Duty Officer
        - Page the Yellow Alert group and announce it by radio
        - Upgrade or cancel as soon as the scene reports
      ambulance:
        - Stand ready and listen for updates
      hospital:
        - Stand ready for patients and watch for updates
  - id: "1"
    name: Level 1
    summary: Everyday resources can manage it.
    from_patients: 10
    from_immediate: 6
    diversion: suspended_for_mci
    poll_ambulances: true
    ring_downs: "no"
    destinations: desk_after_first_round
    orders:
      field:
        - Set up the Medical Group
        - Tag every patient
        - Fill the pre-assigned beds first
        - Keep to one voice between the scene and the Patient Distribution Group
      dispatch:
        - Alert hospitals, providers and the DEM Duty Officer
        - Page this level's group and announce it by radio
        - Assign units, and command and tactical channels
        - Open the Patient Distribution Group
        - Poll hospitals and providers, and post an update, every 15 minutes
      ambulance:
        - Report available units and put them on dispatch's map
        - Give crews the tactical channel
        - Tell crews not to ring down
      hospital:
        - Name one point of contact
        - Get ready for your pre-assigned patients
        - Report how many more you can take
        - Expect no radio reports from crews
      agency:
        - Watch the polls and the load on the 911 system
        - Consider suspending diversion for all ambulances
        - Ask the DEM Administrator on Call who else to alert
  - id: "2"
    name: Level 2
    summary: Also when help or beds are needed from other counties in the region.
    from_patients: 51
    from_out_of_county: true
    diversion: suspended
    poll_ambulances: true
    ring_downs: "no"
    destinations: desk_after_first_round
    # Ruling: command may declare this level, as may several county officers, so it is not reserved.
    includes_orders_of: "1"
    orders:
      field:
        - Ask for the mobile casualty unit, trailers and strike teams as needed
        - Consider buses for Minor patients
      dispatch:
        - Announce that diversion is suspended for all patients
        - Ask the region for beds if the Duty Officer and MHOAC cannot be reached
      ambulance:
        - Consider your emergency response plan
        - Have BLS units ready to join the response
      hospital:
        - Consider your emergency response plan
      agency:
        - Notify the regional coordinator and the state EMS Authority
        - Send mutual aid requests through the MHOAC
        - Consider opening the DOCs and the city EOC
        - Decide when diversion resumes
  - id: "3"
    name: Level 3
    summary: Also when state or federal help is needed.
    from_patients: 101
    diversion: suspended
    poll_bed_types: true
    poll_ambulances: true
    ring_downs: "no"
    destinations: desk_after_first_round
    authority: [County Health Officer, EOC Director, DEM Administrator on Call, Mayor's Office]
    ended_by: [Director of DEM, Mayor's Office]
    includes_orders_of: "1"
    orders:
      field:
        - Set up staging for mutual aid ambulances
        - Ask for the mobile casualty unit, trailers and strike teams as needed
        - Open collection points as needed
        - Consider buses for Minor patients
        - Use the tag as the only patient record
        - Report status to the Fire DOC
      dispatch:
        - Start your emergency response plan
        - Announce that diversion is suspended for all patients
        - Check that each hospital is open and can be reached
        - Tell mutual aid units where to stage
        - Ask the region for beds if the Duty Officer and MHOAC cannot be reached
        - Hand patient distribution to the Medical DOC when it is ready
      ambulance:
        - Start your emergency response plan
        - Report status to the Medical DOC
      hospital:
        - Start your emergency response plan
        - Report inpatient beds as well as emergency beds
        - Report status to the Medical DOC
      agency:
        - Open the city EOC and the Medical and Fire DOCs
        - Notify the regional coordinator and the state EMS Authority
        - Send mutual aid requests through the MHOAC
        - Ask the Medical Director about modified responses
        - Choose alternate treatment sites
        - Have clinics start their emergency plans, report to the Medical DOC, and treat walk-ins if they safely can
        - Have the blood bank start its emergency plan and report to the Medical DOC
        - Decide when diversion resumes
  - id: "4"
    name: Level 4
    summary: A catastrophe that has broken the city's response and communications.
    # Ruling: the plan is silent here, so Level 3's diversion and ring-down rules hold. Dispatch may be
    # down, so the scene decides destinations until the Medical DOC takes over.
    diversion: suspended
    ring_downs: "no"
    destinations: desk_may_take_over
    authority: [Fire Battalion Chief]
    ended_by: [Fire Department]
    orders:
      field:
        - Work under your emergency district's coordination center, at its battalion station
        - Send resource requests through that center
      dispatch:
        - Start your emergency response plan
        - Restore communications
      ambulance:
        - Take assignments from the district centers until dispatch is back
      hospital:
        - Start your emergency response plan and restore services
        - Ask for support through your district center
      agency:
        - Open the EOC and every DOC that is safe to use
        - Ask for regional, state and federal aid
        - Run patient distribution from the Medical DOC once it is staffed

triage:
  # Ruling: the plan's JumpSTART chart is missing, so it follows published summaries.
  protocols: [start, jumpstart]
  retriage_minutes: 15  # Ruling: the plan gives no interval.
  # Ruling: Expectant is its own category (living, re-triaged, never counted as dead), shown black with its word.
  # Ruling: no trauma criteria are listed, so the 2021 US national field triage guideline applies.
  # To use the county's own, add trauma_criteria here.

poll:
  minutes: 15
  # Ruling: an answer is beyond both the patients shown as coming and the unfilled minimum.
  answers: add_to_first_round

update_minutes: 15

# The rulings on destinations that every bundled plan shares are in docs/using/advice.md.
# Section 2.4.2: 26 beds in a trauma incident, 24 in a medical one, and 20 at regional trauma centers.
distribution:
  desk: Patient Distribution Group
  medical_order: farthest_first
  minor_trauma: community_first
  first_round:
    - patients: trauma
      hospitals: [sfgh]
      count: 4
      categories: [immediate, delayed]
      major_trauma_only: true
    - patients: medical
      hospitals: [sfgh]
      count: 2
    - patients: any
      hospitals: [cpmc-pacific, cpmc-davies, cpmc-st-lukes, cpmc-california, st-francis, kaiser-sf, st-marys, ucsf, seton]
      count: 2
    - patients: any
      hospitals: [chinese, va-sf]
      count: 2
      categories: [delayed, minor]
    - patients: trauma
      hospitals: [oakland-childrens, eden, john-muir, stanford, regional-san-jose, valley-medical, santa-rosa-memorial, uc-davis, highland, marin-general]
      count: 2
      categories: [immediate, delayed]
      major_trauma_only: true

loading:
  mix_categories: false

# Sections 2.2.6 and 2.15.
modified_responses:
  - {name: ALS ambulances go only to Code 3 calls, authority: EMS Medical Director}
  - {name: BLS ambulances go to Code 2 calls, authority: EMS Medical Director}
  - {name: BLS ambulances go only to Code 3 calls, authority: EMS Medical Director}
  - {name: First responders go to Code 2 calls, authority: EMS Medical Director}
  - {name: No response to Code 2 calls, authority: EMS Medical Director}
  - {name: Pre-arrival instructions are suspended, authority: EMS Medical Director}
  - {name: Transfers between facilities are suspended, authority: EMS Medical Director}
  - {name: Austere care in the field, authority: County Health Officer or Deputy}

# The Patient Distribution Group opens with every MCI. Ruling: the levels for the other positions are ours.
positions:
  - {id: medical-communications, from_level: "1"}
  - {id: distribution-supervisor, title: Patient Distribution Group Supervisor, from_level: "1"}
  - {id: receiving-leader, from_level: "1"}
  - {id: patient-leader, from_level: "1"}
  - {id: hospital-contact, title: Receiving Point of Contact, from_level: "1"}
  - {id: ground-coordinator, from_level: "1"}
  - {id: triage-personnel, from_level: "2"}
  - {id: immediate-manager, from_level: "2"}
  - {id: delayed-manager, from_level: "2"}
  - {id: minor-manager, from_level: "2"}
  - {id: treatment-dispatch, from_level: "2"}
  - {id: air-coordinator, from_level: "2"}
  - {id: supply-coordinator, from_level: "2"}
  - {id: medical-branch-director, from_level: "3"}
  - {id: morgue-manager, from_level: "3"}
  - id: distribution-director
    title: Patient Distribution Branch Director
    call_sign: Distribution Branch
    reports_to: incident-commander  # Ruling: command stands in for the plan's Operations Chief.
    from_level: "3"
    screen: dispatch
    checklist:
      - Carry out the action plan for patient distribution
      - Supervise each Patient Distribution Group Supervisor
      - Keep Operations told where patients are going

# Sections 2.8 and 2.10, and the Level 4 table.
procedures:
  - title: Receiving another county's patients
    steps:
      - Refer every request to the MHOAC or the Health Officer, who alone may accept
      - Poll the hospitals, and accept only what leaves room for the city's own needs
      - For a few patients, the sending hospital may deal directly with the receiving one
      - For more, open the Patient Distribution Group as the region's one contact; for many, open the EOC, DOCs and hospital command centers
      - Declare an incident, distribute as usual, and record each patient's city and state
      - If they come by air, set up a Casualty Receiving Point where they land, with ambulances onward
  - title: Mass evacuation by air
    steps:
      - The MHOAC decides, with the Health Officer, and asks the region for aircraft and destinations
      - Use SFO for many air ambulances, and SFO, Moffett or Travis for large aircraft
      - Ask the sender how many each aircraft carries and what it needs to land
      - Set up a Casualty Distribution Point, with shelter, staff and supplies, at each site for large aircraft
      - Agree with command whether to open an Air Operations Branch
  - title: Emergency districts at Level 4
    steps:
      - Each Battalion Chief controls the resources of one district, from the battalion station. There is no district 5
      - "1: Chinatown, North Beach, Financial District"
      - "2: Civic Center, Tenderloin, Inner Mission"
      - "3: SOMA, Southern Waterfront, Treasure Island"
      - "4: Pacific Heights, Marina"
      - "6: Mission, Noe Valley, Diamond Heights, Glen Park"
      - "7: Richmond, Western Addition"
      - "8: Sunset"
      - "9: Outer Mission, Ingleside, Ocean View, Visitacion Valley"
      - "10: Potrero Hill, Bayview, Hunters Point"
      - "11: Presidio, which is federal"

forms:
  - {id: post-event-report, title: MCI Post Event Report}
  - {id: patient-log}
  - {id: ground-patient-log, title: "Patient Log: Ground Ambulance Coordinator"}
  - {id: air-patient-log, title: "Patient Log: Air Medical Coordinator"}
origin: San Francisco, California

afterwards:
  deadlines:
    - {what: "Post-event reports from the Medical Group Supervisor and dispatch, without patient identifiers", hours: 24, counts_from: declaration}
    - {what: Debriefing of all agencies after a significant incident, hours: 672, counts_from: declaration}

# The 22 hospitals that the plan names; some have since closed or moved. Coordinates are from California HCAI (2020)
# and HIFLD. Trauma levels and helipads are the plan's, or HIFLD's where it gives none.
# Phones are switchboards, from CMS's Hospital General Information or else HIFLD. Today's names are CMS's or HCAI's.
# Capabilities: obstetric is CMS's birthing-friendly mark; pediatric, a pediatric trauma level; burn, Wikipedia's list of US
# burn centers, which follows the American Burn Association's. A phone or capability that is left out is unknown.
hospitals:
  - {slug: sfgh, name: San Francisco General Hospital, short_name: SFGH, lat: 37.7566, lon: -122.4064, trauma_level: 1, capabilities: [obstetric], phone: (415) 206-8000, current_name: Zuckerberg San Francisco General Hospital}
  - {slug: cpmc-pacific, name: CPMC Pacific Campus, short_name: CPMC Pacific, lat: 37.7907, lon: -122.4313, doubt: "The state's 2020 list shows no emergency department there. CPMC Van Ness and UCSF Mission Bay (for children) have opened since the plan was written."}
  # Microsurgery: the Buncke Clinic is on this campus. We found only a secondary source for that.
  - {slug: cpmc-davies, name: CPMC Davies Campus, short_name: CPMC Davies, lat: 37.7691, lon: -122.4347, capabilities: [microsurgery], phone: (415) 600-6000}
  - {slug: cpmc-st-lukes, name: CPMC St. Luke's Campus, short_name: St. Luke's, lat: 37.7480, lon: -122.4209, phone: (415) 641-6562, current_name: CPMC Mission Bernal Campus}
  - {slug: cpmc-california, name: CPMC California Campus, short_name: CPMC California, lat: 37.7865, lon: -122.4560, doubt: "The state's 2020 list shows no emergency department there. CPMC Van Ness and UCSF Mission Bay (for children) have opened since the plan was written."}
  - {slug: st-francis, name: Saint Francis Memorial Hospital, short_name: St. Francis, lat: 37.7892, lon: -122.4170, capabilities: [burn], phone: (415) 353-6000}
  - {slug: kaiser-sf, name: Kaiser San Francisco, short_name: Kaiser, lat: 37.7827, lon: -122.4429, capabilities: [obstetric], phone: (415) 833-2646}
  - {slug: st-marys, name: St. Mary's Medical Center, short_name: St. Mary's, lat: 37.7741, lon: -122.4544, phone: (415) 668-1000}
  - {slug: ucsf, name: UCSF Medical Center, short_name: UCSF, lat: 37.7635, lon: -122.4577, capabilities: [obstetric], phone: (415) 353-2733}
  # Seton is in Daly City, and the plan counts it among the city's own.
  - {slug: seton, name: Seton Medical Center, short_name: Seton, lat: 37.6817, lon: -122.4728, helipad: true, phone: (650) 992-4000, current_name: AHMC Seton Medical Center}
  - {slug: chinese, name: Chinese Hospital, short_name: Chinese, lat: 37.7957, lon: -122.4093, takes_immediate: false, phone: (415) 982-2400}
  - {slug: va-sf, name: San Francisco VA Medical Center, short_name: VA, lat: 37.7823, lon: -122.5050, helipad: true, takes_immediate: false, phone: (415) 221-4810}
  - {slug: oakland-childrens, name: Children's Hospital Oakland, short_name: Oakland Children's, lat: 37.8372, lon: -122.2675, pediatric_trauma_level: 2, pediatric_only: true, helipad: true, out_of_county: true, capabilities: [pediatric], phone: (510) 428-3000, current_name: UCSF Benioff Children's Hospital Oakland}
  - {slug: eden, name: Eden Medical Center, short_name: Eden, lat: 37.6984, lon: -122.0874, trauma_level: 2, helipad: true, out_of_county: true, capabilities: [obstetric], phone: (510) 537-1234}
  - {slug: john-muir, name: John Muir Medical Center Walnut Creek, short_name: John Muir, lat: 37.9130, lon: -122.0408, trauma_level: 2, helipad: true, out_of_county: true, capabilities: [obstetric], phone: (925) 939-3000}
  - {slug: stanford, name: Stanford Medical Center, short_name: Stanford, lat: 37.4330, lon: -122.1759, trauma_level: 1, pediatric_trauma_level: 1, helipad: true, out_of_county: true, capabilities: [pediatric], phone: (650) 723-5708, current_name: Stanford Health Care}
  - {slug: regional-san-jose, name: Regional Medical Center of San Jose, short_name: Regional San Jose, lat: 37.3633, lon: -121.8484, trauma_level: 2, helipad: true, out_of_county: true, phone: (408) 259-5000}
  - {slug: valley-medical, name: Santa Clara Valley Medical Center, short_name: Valley Medical, lat: 37.3135, lon: -121.9320, trauma_level: 1, pediatric_trauma_level: 2, helipad: true, out_of_county: true, capabilities: [pediatric, burn, obstetric], phone: (408) 885-5000}
  - {slug: santa-rosa-memorial, name: Santa Rosa Memorial Hospital, short_name: Santa Rosa, lat: 38.4429, lon: -122.7015, trauma_level: 2, helipad: true, out_of_county: true, capabilities: [obstetric], phone: (707) 525-5300, current_name: Providence Santa Rosa Memorial Hospital}
  - {slug: uc-davis, name: UC Davis Medical Center, short_name: UC Davis, lat: 38.5544, lon: -121.4574, trauma_level: 1, pediatric_trauma_level: 1, helipad: true, out_of_county: true, capabilities: [pediatric, burn, obstetric], phone: (916) 734-2011}
  - {slug: highland, name: Highland Hospital, short_name: Highland, lat: 37.7993, lon: -122.2314, trauma_level: 1, out_of_county: true, capabilities: [obstetric], phone: (510) 437-4800}
  - {slug: marin-general, name: Marin General Hospital, short_name: Marin General, lat: 37.9465, lon: -122.5372, trauma_level: 3, out_of_county: true, capabilities: [obstetric], phone: (415) 925-7900, current_name: MarinHealth Medical Center}
