# Italian, model-translated. en.yaml explains each part.
articles: [il, lo, la, i, gli, le, l']

lights:
  - luce {name}
  - striscia {name}

areas:
  - "[tutte le] (luce|luci) (in |nel |nello |nella |nell'|del |dello |della |dell'){name}"

inside: [in, nel, nello, nella]
lights_in_areas:
  - "{name} (in |nel |nello |nella |nell'|del |dello |della |dell'){area}"
start:
  - (imposta|impostare|metti|mettere|cambia|cambiare) [(l'effetto|effetto) (di|del|dello|della)] {target} (su|in|a) [effetto] {effect}
  - (attiva|attivare|avvia|avviare) (l'effetto|effetto) {effect} (su|sul|sullo|sulla|in|nel|nella) {target}
  - (avvia|avviare) {effect} (su|sul|sullo|sulla) {light}

stop:
  - (ferma|fermare|interrompi|interrompere) {effect} (su|sul|sullo|sulla) {light}
  - (ferma|fermare|interrompi|interrompere|spegni|spegnere|disattiva|disattivare) (l'effetto|effetto) [{effect}] (su|sul|sullo|sulla|in|nel|nella|di|del|della) {target}

spellings:
  "12": dodici

answers:
  started: Effetto impostato
  stopped: Effetto fermato
  unclear: Mi dispiace, non so quale striscia LED sia {name}
  failed: Mi dispiace. {reason}
