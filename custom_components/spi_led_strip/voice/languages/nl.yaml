# Dutch, model-translated. en.yaml explains each part.
articles: [de, het]

lights:
  - "{name} lamp"
  - "{name} strip"

areas:
  - "[alle] (lamp|lampen|licht|lichten|verlichting) (in|op) [de|het] {name}"

inside: [in]
lights_in_areas:
  - "{name} (in|op) [de|het] {area}"
  - "{area} {name}"
start:
  - (zet|verander|schakel) [[het] effect (van|op|in)] {target} (op|naar) [[het] effect] {effect}
  - "{target} op [[het] effect] {effect} zetten"
  - (start|toon) [het] effect {effect} (op|in) {target}
  - start {effect} op {light}

stop:
  - (stop|beëindig) {effect} op {light}
  - (stop|beëindig) [het] effect [{effect}] (op|in|van) {target}
  - (zet|schakel) [het] effect [{effect}] (op|in|van) {target} uit

spellings:
  "12": twaalf

answers:
  started: Effect ingesteld
  stopped: Effect gestopt
  unclear: Sorry, ik weet niet welke ledstrip {name} is
  failed: Sorry. {reason}
