# Alameda. Levels are listed lowest first. A "Ruling" settles a point that the plan's text leaves open.
format: 1
name: Alameda
source: >-
  Alameda County EMS policy, Multi-Casualty Incident - EMS Response (undated copy).
  The county must check this file and its hospital list before real use.
time_zone: America/Los_Angeles

# Ruling: a count only suggests a level, and a person sets it. With several incidents open, the county's
# alert is the highest of them; drills do not count.
# Ruling: two levels claim 50; the lower has it.
# Ruling: the plan does not mention diversion, so it is honored.
# ACRECC is the county's 911 dispatch.
levels:
  - id: "1"
    name: Level I
    summary: More than the first response can manage; likely over within an hour.
    from_patients: 5
    ring_downs: "yes"
    orders:
      field:
        - Tell ACRECC the type, place and number of injured
        - Put vests on command and the medical leaders
        - Mark patients with tape first, and tag them at the collection point or in transport
        - Set up staging with one-way traffic
        - Ask early for resources, through the Incident Commander
        - Reconcile patient tracking with ACRECC during and after the incident
      dispatch:
        - Notify every hospital and poll emergency department capacity
        - Track each patient's category and destination
      ambulance:
        - Respond only when dispatched
        - Wait at staging for an assignment
        - Drop off equipment where you are told
      hospital:
        - Report emergency department capacity
        - Get ready for the first round, above all if you are near the scene
        - Enter the name of each patient who arrives
  - id: "2"
    name: Level II
    summary: Ambulances will run short and regional mutual aid is needed; likely more than an hour.
    from_patients: 15
    poll_bed_types: true
    ring_downs: "no"
    includes_orders_of: "1"
    orders:
      field:
        - Ask ACRECC for disaster trailers if needed
        - If tracking is down, name a Medical Communications Coordinator to notify hospitals
      dispatch:
        - Tell the EMS Duty Officer
        - Poll every hospital for beds
      hospital:
        - Report bed capacity
        - Expect trauma patients even if you are not a trauma center
      agency:
        - Start regional medical mutual aid
  - id: "3"
    name: Level III
    summary: Ambulances and hospitals are overwhelmed, even with help from neighboring counties.
    from_patients: 51
    poll_bed_types: true
    ring_downs: "no"
    includes_orders_of: "2"
    orders:
      dispatch:
        - Request air and ground ambulances from outside the county
      agency:
        - Consider opening the EOC and starting the disaster plan

triage:
  # Ruling: the plan names these without their steps, so they follow published summaries.
  protocols: [start, jumpstart, salt]
  retriage_minutes: 15  # Ruling: the plan gives no interval.
  # Ruling: Expectant is its own category (living, re-triaged, never counted as dead), shown black with its word.
  # Ruling: no trauma criteria are listed, so the 2021 US national field triage guideline applies.
  # To use the county's own, add trauma_criteria here.

poll:
  minutes: 15  # Ruling: the plan gives no interval.
  # Ruling: an answer means this many more, beyond those shown as coming, and replaces any earlier figure.
  answers: replace_first_round

# The rulings on destinations that every bundled plan shares are in docs/using/advice.md.
# Sections 4.5 to 4.7: the Transportation Unit Leader decides, and the first round needs no authorization.
distribution:
  desk: ACRECC
  first_round:
    - {patients: trauma, each: trauma_center, count: 3, categories: [immediate]}
    - {patients: trauma, each: trauma_center, count: 4, categories: [delayed, minor]}
    - {patients: medical, each: hospital, count: 2, categories: [immediate]}
    - {patients: medical, each: hospital, count: 4, categories: [delayed, minor]}
  # Ruling: the plan prefers trauma centers for Delayed trauma, and does not order it. The preference is set at what
  # lets the first round reach Fremont from Oakland.
  delayed_trauma: trauma_centers_first
  figures: {preference: {delayed: 30}}

# Ruling: the plan names only the five leaders and Medical Communications; the other levels are ours.
positions:
  - {id: ground-coordinator, from_level: "1"}
  - {id: medical-communications, from_level: "2"}
  - {id: triage-personnel, from_level: "2"}
  - {id: immediate-manager, from_level: "2"}
  - {id: delayed-manager, from_level: "2"}
  - {id: minor-manager, from_level: "2"}
  - {id: medical-branch-director, from_level: "3"}
  - {id: treatment-dispatch, from_level: "3"}
  - {id: air-coordinator, from_level: "3"}
  - {id: supply-coordinator, from_level: "3"}
  - {id: morgue-manager, from_level: "3"}

forms:
  - {id: incident-log}

afterwards:
  deadlines:
    # Ruling: the plan says at the end of the incident; we allow an hour.
    - {what: Reconcile patient tracking with ACRECC, hours: 1}

# The plan names no hospitals. This starter list has the sites with an emergency department in California
# HCAI's 2020 list, with its coordinates; trauma levels and helipads are from HIFLD (2019 or older).
# Phones are switchboards, from CMS's Hospital General Information or else HIFLD. Today's names are CMS's or HCAI's.
# Capabilities: obstetric is CMS's birthing-friendly mark; pediatric, a pediatric trauma level; burn, Wikipedia's list of US
# burn centers, which follows the American Burn Association's. A phone or capability that is left out is unknown.
hospitals:
  - {slug: highland, name: Highland Hospital, short_name: Highland, lat: 37.7993, lon: -122.2314, trauma_level: 1, capabilities: [obstetric], phone: (510) 437-4800}
  - {slug: eden, name: Eden Medical Center, short_name: Eden, lat: 37.6984, lon: -122.0874, trauma_level: 2, helipad: true, capabilities: [obstetric], phone: (510) 537-1234}
  - {slug: oakland-childrens, name: Children's Hospital Oakland, short_name: Oakland Children's, lat: 37.8372, lon: -122.2675, pediatric_trauma_level: 1, pediatric_only: true, helipad: true, capabilities: [pediatric], phone: (510) 428-3000, current_name: UCSF Benioff Children's Hospital Oakland}
  - {slug: alameda-hospital, name: Alameda Hospital, short_name: Alameda, lat: 37.7626, lon: -122.2539, phone: (510) 522-3700}
  - {slug: alta-bates, name: Alta Bates Summit Medical Center Berkeley, short_name: Alta Bates, lat: 37.8564, lon: -122.2574, capabilities: [obstetric], phone: (510) 204-4444}
  - {slug: summit, name: Alta Bates Summit Medical Center Oakland, short_name: Summit, lat: 37.8210, lon: -122.2625, phone: (510) 655-4000}
  - {slug: kaiser-fremont, name: Kaiser Fremont, short_name: Kaiser Fremont, lat: 37.5505, lon: -121.9748, phone: (510) 784-4000}
  - {slug: kaiser-oakland, name: Kaiser Oakland, short_name: Kaiser Oakland, lat: 37.8240, lon: -122.2579, capabilities: [obstetric], phone: (510) 752-1000}
  - {slug: kaiser-san-leandro, name: Kaiser San Leandro, short_name: Kaiser San Leandro, lat: 37.7061, lon: -122.1691, capabilities: [obstetric], phone: (510) 454-1000}
  - {slug: san-leandro, name: San Leandro Hospital, short_name: San Leandro, lat: 37.7136, lon: -122.1406}
  - {slug: st-rose, name: St. Rose Hospital, short_name: St. Rose, lat: 37.6329, lon: -122.0896, phone: (510) 782-6200}
  - {slug: valleycare, name: Stanford Health Care ValleyCare, short_name: ValleyCare, lat: 37.6920, lon: -121.8809, helipad: true, capabilities: [obstetric], phone: (925) 847-3000, current_name: Stanford Health Care Tri-Valley}
  # Washington announced that it is a Level II trauma center from July 2024.
  - {slug: washington-fremont, name: Washington Hospital, short_name: Washington, lat: 37.5584, lon: -121.9800, trauma_level: 2, helipad: true, capabilities: [obstetric], phone: (510) 797-1111}
  # Neighbors: the nearest trauma centers, and the nearest burn centers (St. Francis and Valley Medical).
  - {slug: john-muir, name: John Muir Medical Center Walnut Creek, short_name: John Muir, lat: 37.9130, lon: -122.0408, trauma_level: 2, helipad: true, out_of_county: true, capabilities: [obstetric], phone: (925) 939-3000}
  - {slug: sfgh, name: San Francisco General Hospital, short_name: SFGH, lat: 37.7566, lon: -122.4064, trauma_level: 1, out_of_county: true, capabilities: [obstetric], phone: (415) 206-8000, current_name: Zuckerberg San Francisco General Hospital}
  - {slug: stanford, name: Stanford Medical Center, short_name: Stanford, lat: 37.4330, lon: -122.1759, trauma_level: 1, pediatric_trauma_level: 1, helipad: true, out_of_county: true, capabilities: [pediatric], phone: (650) 723-5708, current_name: Stanford Health Care}
  - {slug: regional-san-jose, name: Regional Medical Center of San Jose, short_name: Regional San Jose, lat: 37.3633, lon: -121.8484, trauma_level: 2, helipad: true, out_of_county: true, phone: (408) 259-5000}
  - {slug: valley-medical, name: Santa Clara Valley Medical Center, short_name: Valley Medical, lat: 37.3135, lon: -121.9320, trauma_level: 1, pediatric_trauma_level: 2, helipad: true, out_of_county: true, capabilities: [pediatric, burn, obstetric], phone: (408) 885-5000}
  - {slug: st-francis, name: Saint Francis Memorial Hospital, short_name: St. Francis, lat: 37.7892, lon: -122.4170, out_of_county: true, capabilities: [burn], phone: (415) 353-6000}
