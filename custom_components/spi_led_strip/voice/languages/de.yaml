# German, model-translated. en.yaml explains each part.
articles: [der, die, das, den, dem]

lights:
  - "{name} licht"
  - "{name} streifen"

areas:
  - "[alle] (licht|lichter|lampen|beleuchtung) (im|in der|in dem|in) {name}"

inside: [im, in]
lights_in_areas:
  - "{name} (im|in der|in dem|in) {area}"
  - "{area} {name}"
start:
  - (stell|stelle|setz|setze|schalt|schalte|ändere) [[den] effekt (von|vom|im|in)] {target} auf [den] [effekt] {effect} [um]
  - "{target} auf [den] [effekt] {effect} (stellen|setzen|schalten)"
  - (starte|zeig|zeige) [den] effekt {effect} (auf|an|für|im|in) {target}
  - starte {effect} (auf|an) {light}

stop:
  - (stopp|stoppe|beende) {effect} (auf|an) {light}
  - (stopp|stoppe|beende) [den] effekt [{effect}] (auf|an|von|vom|im|in) {target}
  - (schalt|schalte|mach|mache) [den] effekt [{effect}] (auf|an|von|vom|im|in) {target} aus

spellings:
  "12": zwölf

answers:
  started: Effekt eingestellt
  stopped: Effekt beendet
  unclear: Entschuldigung, ich weiß nicht, welcher LED-Streifen {name} ist
  failed: Entschuldigung. {reason}
