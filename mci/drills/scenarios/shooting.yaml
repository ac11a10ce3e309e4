format: 1
name: Shooting
summary: Most of the wounded reach the nearest hospitals in police and private cars, before the scene is safe to enter.
source: >-
  The totals, 60 patients of whom 20 go by ambulance, are those reported from Aurora in 2012.
  The place, people, injuries, times and units are all invented.
kind: trauma
place: Notreal Hall
hazards: Stage until police declare the scene safe
found: [8, 20]
casualties:
  - {count: 6, looks: Gunshot wound to the chest, injury: chest, findings: {respiratory_rate: 34, respiratory_distress: true}, criteria: anatomic, comes_by: police, found: [6, 16]}
  - {count: 14, looks: Gunshot wound to a leg, injury: limb, comes_by: police, found: [7, 25]}
  - {count: 20, looks: "Grazed, or hurt in the crush", findings: {walks: true}, comes_by: walk_in, found: [8, 45]}
  - {count: 4, looks: "Gunshot wound to the belly, gray", injury: abdomen, findings: {pulse: false}, criteria: anatomic}
  - {count: 3, looks: Thigh wound that spurts, injury: limb, findings: {pulse: false, bleeding_controlled: false}, criteria: anatomic}
  - {count: 2, looks: Small wound under the arm, injury: chest, criteria: anatomic, worsens: {after: 22, findings: {respiratory_rate: 38, respiratory_distress: true}}}
  - {count: 5, looks: Gunshot wound to a foot, injury: limb}
  - {count: 6, looks: "Sprains, ringing ears", findings: {walks: true}}
units:
  - {kind: als, count: 6, arrive: [8, 20]}
  - {kind: bls, count: 3, arrive: [12, 25]}
