# Spanish, model-translated. en.yaml explains each part.
articles: [el, la, los, las]

lights:
  - luz {name}
  - tira {name}

areas:
  - "[todas las] (luz|luces) (del|de la|de|en el|en la|en) {name}"

inside: [en]
lights_in_areas:
  - "{name} (del|de la|de|en el|en la|en) {area}"
start:
  - (pon|poner|cambia|cambiar|ajusta|ajustar) [[el] efecto (del|de|en)] {target} (en|a|al|con) [[el] efecto [de]] {effect}
  - (activa|activar|inicia|iniciar|pon|poner) [el] efecto [de] {effect} en {target}
  - (inicia|iniciar) {effect} en {light}

stop:
  - (para|parar|detén|detener) {effect} en {light}
  - (para|parar|detén|detener|quita|quitar|apaga|apagar|desactiva|desactivar) [el] efecto [[de] {effect}] (en|de|del) {target}

spellings:
  "12": doce
  arcoíris: arco iris

answers:
  started: Efecto activado
  stopped: Efecto detenido
  unclear: Lo siento, no sé qué tira LED es {name}
  failed: Lo siento. {reason}
