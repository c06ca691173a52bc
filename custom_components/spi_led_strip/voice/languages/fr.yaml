# French, model-translated. en.yaml explains each part.
articles: [le, la, les, l']

lights:
  - lumière {name}
  - ruban {name}

areas:
  - "[toutes les] (lumière|lumières) (du |de la |de l'|de |dans le |dans la |dans l'){name}"

inside: [dans]
lights_in_areas:
  - "{name} (du |de la |de l'|de |dans le |dans la |dans l'){area}"
start:
  - (mets|met|mettre|règle|régler|passe|passer|change|changer) [(l'effet|effet) (du|de|dans)] {target} (sur|en) [l'effet|effet|mode] {effect}
  - (active|activer|lance|lancer|mets|mettre) (l'effet|effet) {effect} (sur|dans) {target}
  - (lance|lancer|démarre|démarrer) {effect} sur {light}

stop:
  - (arrête|arrêter|stoppe|stopper) {effect} sur {light}
  - (arrête|arrêter|stoppe|stopper|éteins|éteindre|désactive|désactiver) (l'effet|effet) [{effect}] (sur|dans|de|du) {target}

spellings:
  "12": douze
  cœur: coeur
  feu: feux

answers:
  started: Effet activé
  stopped: Effet arrêté
  unclear: Désolé, je ne sais pas quel ruban LED est {name}
  failed: Désolé. {reason}
