# What Assist understands in English. Sentences are hassil templates: (a|b) is a choice, and
# [a] may be left out. Assist's own polite words are added to them.

# One of these may stand before a target or an effect, and is dropped from the start of a name.
articles: [the]

# More ways to say a light or a light group, beside its bare name.
lights:
  - "{name} light"
  - "{name} lights"
  - "{name} strip"

# More ways to say an area, beside its bare name.
areas:
  - "{name} (light|lights)"
  - "[all [the]] (light|lights) in [the] {name}"

# Before a name, these words make it an area's, even if a light has that name too.
inside: [in]

# Ways to say a light together with its area.
lights_in_areas:
  - "{name} [light] in [the] {area}"
  - "{area} {name} [light]"

# A {target} may be an area, and a {light} may not. "Start" and "stop" with no word for "effect"
# take only a {light}, since "stop the music in the den" is Assist's even if a preset has that name.
start:
  - (set|change|switch|turn) [[the] effect (of|on|in)] {target} [effect] to {effect} [effect]
  - make {target} {effect} [effect]
  - (turn on|switch on|start) {effect} effect (on|in) {target}
  - start {effect} on {light}

stop:
  - (stop|end) {effect} on {light}
  - (stop|end|turn off|switch off) ([the] effect|{effect} effect) (on|in|of) {target}
  - (turn|switch) ([the] effect|{effect} effect) (on|in|of) {target} off

# Other spellings of single words in the names of effects and pictures.
spellings:
  color: colour
  theater: theatre
  "12": twelve

answers:
  started: Effect set
  stopped: Effect stopped
  unclear: Sorry, I cannot tell which LED strip {name} is
  failed: Sorry. {reason}
