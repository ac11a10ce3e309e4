# Cal-EMA Region III. Levels are listed lowest first. A "Ruling" settles a point that the plan's text leaves open.
format: 1
name: Cal-EMA Region III
source: >-
  California Emergency Management Agency Region III, Multi-Casualty Incident Field Operations, March 2010.
  The county must check this file and its hospital list before real use.
time_zone: America/Los_Angeles

# Ruling: the manual gives no counts, so no level is suggested. With several incidents open, the county's
# alert is the highest of them; drills do not count.
# Ruling: the manual does not mention diversion, so it is honored.
# Ruling: it names three sizes of response without saying what each adds; the split of orders is ours.
levels:
  - id: alert
    name: MCI Alert
    summary: An MCI may exist. The first unit on scene confirms or cancels it.
    heads_up: true
    destinations: desk
    orders:
      field:
        - On arrival, confirm or cancel the alert with the Control Facility
      dispatch:
        - Give the Control Facility the place, the likely number and what happened
        - Send more units without waiting for the first to arrive
      hospital:
        - Stand ready and answer the Control Facility's poll
  - id: initial
    name: Initial Response
    summary: A confirmed MCI, run by the Medical Group Supervisor and the first units.
    ring_downs: on_a_clear_frequency
    destinations: desk
    orders:
      field:
        - Give the Control Facility the incident's name, type and size, and when triage will end
        - Wear the supervisor's vest if five or more patients need transport
        - Give each leader a vest, a checklist and a channel
        - Note how many tags go out
        - After triage, report patients by category and injury, and the units on hand
        - Report any contamination early
        - Take each destination from the Control Facility
      dispatch:
        - Poll the hospitals for the Control Facility
        - Assign command, tactical and support channels
        - Use day-to-day mutual aid
      ambulance:
        - Go to staging; leave a driver, or the keys, with the vehicle
        - Work under standing orders
        - Put the tag number on each care record
      hospital:
        - Tell the Control Facility how many patients you can take
        - Admit each patient under the tag number
  - id: reinforced
    name: Reinforced Response
    summary: More units arrive, and the treatment areas and coordinators are staffed.
    ring_downs: on_a_clear_frequency
    destinations: desk
    includes_orders_of: initial
    orders:
      field:
        - Keep the Multi-Casualty Branch Worksheet
        - Open a treatment area for each category, with Minor well away
        - Build a supply cache at staging
      dispatch:
        - Send the supervisor's vehicle with vests and supplies
        - Consider aircraft, buses, trailers and strike teams
      ambulance:
        - Leave spare equipment at staging
  - id: full-branch
    name: Full Branch Response
    summary: A Medical Branch Director runs one or more medical groups.
    ring_downs: on_a_clear_frequency
    destinations: desk
    includes_orders_of: reinforced
    orders:
      field:
        - Name a Medical Branch Director
        - Load Minor patients separately if they would slow the others
      agency:
        - Call on master mutual aid if day-to-day aid is not enough
        - Send an EMS representative to command

triage:
  protocols: [start]
  retriage_minutes: 15
  # Ruling: Expectant is its own category (living, re-triaged, never counted as dead), shown black with its word.
  # Ruling: no trauma criteria are listed, so the 2021 US national field triage guideline applies.
  # To use the county's own, add trauma_criteria here.

poll:
  minutes: 15  # Ruling: the manual gives no interval.
  # Ruling: an answer means this many more, beyond those shown as coming, and replaces any earlier figure.
  answers: replace_first_round

# The rulings on destinations that every bundled plan shares are in docs/using/advice.md.
# No beds are assigned in advance.
distribution:
  desk: Control Facility

# Section 5.6: two Immediate patients share an ambulance only as a last resort. A Minor patient may ride in front.
# The manual sets no other limit.
loading:
  mix_categories: true
  immediates_per_unit: 1
  minor_in_front: true
  limits_patients: false

positions:
  - {id: transport-leader, title: Patient Transportation Unit Leader}
  - {id: distribution-supervisor, title: Control Facility, call_sign: Control Facility, from_level: alert}
  - {id: triage-personnel, from_level: initial}
  - {id: medical-communications, from_level: initial}
  - {id: ground-coordinator, from_level: reinforced}
  - {id: immediate-manager, from_level: reinforced}
  - {id: delayed-manager, from_level: reinforced}
  - {id: minor-manager, from_level: reinforced}
  - {id: treatment-dispatch, from_level: reinforced}
  - {id: supply-coordinator, from_level: reinforced}
  - {id: medical-branch-director, from_level: full-branch}
  - {id: air-coordinator, from_level: full-branch}
  - {id: morgue-manager, from_level: full-branch}

forms:
  - {id: branch-worksheet, title: Multi-Casualty Branch Worksheet (MCM-402)}
  - {id: transport-summary, title: Patient Transportation Summary Worksheet (MCM-403)}
  - {id: staging-status, title: Ambulance Staging Resource Status (MCM-404)}
  - {id: supply-inventory, title: Supply Receipt & Inventory Form (ICS-MC-312)}

afterwards:
  deadlines:
    - {what: The Medical Group Supervisor sends all forms to the local EMS agency, hours: 48}
  # Either count calls for a critique by all agencies.
  critique: {immediate: 10, immediate_and_delayed: 15}

# The plan names no hospitals. This starter list has the sites with an emergency department in California
# HCAI's 2020 list, with its coordinates; trauma levels and helipads are from HIFLD (2019 or older).
# Ruling: the manual does not name its counties, so this covers the state's mutual aid Region III as a whole.
# Phones are switchboards, from CMS's Hospital General Information or else HIFLD. Today's names are CMS's or HCAI's.
# Capabilities: obstetric is CMS's birthing-friendly mark; pediatric, a pediatric trauma level; burn, Wikipedia's list of US
# burn centers, which follows the American Burn Association's. A phone or capability that is left out is unknown.
hospitals:
  - {slug: mercy-redding, name: Mercy Medical Center Redding, short_name: Mercy Redding, lat: 40.5720, lon: -122.3974, trauma_level: 2, helipad: true, capabilities: [obstetric], phone: (530) 225-6102}
  - {slug: shasta-regional, name: Shasta Regional Medical Center, short_name: Shasta Regional, lat: 40.5856, lon: -122.3877, helipad: true, phone: (530) 244-5454}
  - {slug: enloe, name: Enloe Medical Center, short_name: Enloe, lat: 39.7422, lon: -121.8491, trauma_level: 2, helipad: true, capabilities: [obstetric], phone: (530) 332-7300, current_name: Enloe Health}
  - {slug: st-elizabeth, name: St. Elizabeth Community Hospital, short_name: St. Elizabeth, lat: 40.1495, lon: -122.2188, trauma_level: 3, helipad: true, capabilities: [obstetric], phone: (530) 529-8000}
  - {slug: mercy-mt-shasta, name: Mercy Medical Center Mt. Shasta, short_name: Mercy Mt. Shasta, lat: 41.3189, lon: -122.3230, trauma_level: 3, helipad: true, capabilities: [obstetric], phone: (530) 926-6111}
  - {slug: rideout, name: Adventist Health and Rideout, short_name: Rideout, lat: 39.1388, lon: -121.5936, trauma_level: 3, helipad: true, capabilities: [obstetric], phone: (530) 749-4300}
  - {slug: oroville, name: Oroville Hospital, short_name: Oroville, lat: 39.5048, lon: -121.5428, helipad: true, phone: (530) 533-8500}
  - {slug: fairchild, name: Fairchild Medical Center, short_name: Fairchild, lat: 41.7194, lon: -122.6458, capabilities: [obstetric], phone: (530) 842-4121}
  - {slug: banner-lassen, name: Banner Lassen Medical Center, short_name: Banner Lassen, lat: 40.4230, lon: -120.6460, helipad: true, capabilities: [obstetric], phone: (530) 252-2000}
  # These have standby emergency departments, with a physician on call.
  - {slug: colusa, name: Colusa Medical Center, short_name: Colusa, lat: 39.2073, lon: -122.0003, helipad: true, standby_department: true, phone: (530) 619-0800}
  - {slug: eastern-plumas, name: Eastern Plumas Hospital, short_name: Eastern Plumas, lat: 39.8051, lon: -120.4625, standby_department: true, phone: (530) 832-6500}
  - {slug: glenn, name: Glenn Medical Center, short_name: Glenn, lat: 39.5205, lon: -122.2079, standby_department: true, phone: (530) 934-1818}
  - {slug: mayers, name: Mayers Memorial Hospital, short_name: Mayers, lat: 41.0242, lon: -121.4244, standby_department: true, phone: (530) 336-5511}
  - {slug: modoc, name: Modoc Medical Center, short_name: Modoc, lat: 41.4800, lon: -120.5440, helipad: true, standby_department: true, phone: (530) 233-5131}
  - {slug: orchard, name: Orchard Hospital, short_name: Orchard, lat: 39.3670, lon: -121.6895, standby_department: true, phone: (530) 846-5671}
  - {slug: plumas-district, name: Plumas District Hospital, short_name: Plumas District, lat: 39.9392, lon: -120.9621, helipad: true, standby_department: true, phone: (530) 283-2121}
  - {slug: seneca, name: Seneca District Hospital, short_name: Seneca, lat: 40.3054, lon: -121.2339, trauma_level: 4, standby_department: true, phone: (530) 258-2151}
  - {slug: surprise-valley, name: Surprise Valley Community Hospital, short_name: Surprise Valley, lat: 41.5322, lon: -120.1718, standby_department: true, phone: (530) 279-6111}
  - {slug: trinity, name: Trinity Hospital, short_name: Trinity, lat: 40.7378, lon: -122.9403, helipad: true, standby_department: true, phone: (530) 623-5541}
  # The nearest trauma centers to the south.
  - {slug: sutter-roseville, name: Sutter Roseville Medical Center, short_name: Sutter Roseville, lat: 38.7651, lon: -121.2492, trauma_level: 2, helipad: true, out_of_county: true, capabilities: [obstetric], phone: (916) 781-1000}
  - {slug: uc-davis, name: UC Davis Medical Center, short_name: UC Davis, lat: 38.5544, lon: -121.4574, trauma_level: 1, pediatric_trauma_level: 1, helipad: true, out_of_county: true, capabilities: [pediatric, burn, obstetric], phone: (916) 734-2011}
