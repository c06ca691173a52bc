blueprint:
  name: Set an LED strip effect by voice
  description: >-
    Adds Assist sentences such as "set the shelf to fire" and "stop the effect on
    the shelf", in English. A light answers to its name.
  domain: automation
  homeassistant:
    min_version: 2025.4.0
  input:
    lights:
      name: Lights
      description: The segments that answer. Leave this empty for all of them.
      default: []
      selector:
        entity:
          multiple: true
          filter:
            integration: spi_led_strip
            domain: light

mode: parallel

triggers:
  # The effects are spelled out. With a wildcard, this would take "set the shelf
  # to red" and every other such sentence away from Assist.
  - trigger: conversation
    id: start
    command:
      # Generated: sentence
      - >-
        (set|change|switch) [the] {name} to [the] (aurora|bands|beat|beat
        ripples|blink|bouncing balls|breathe|bubbles|candle|canopy|clock|clock
        12h|coals|color loop|colour loop|color wipe|colour
        wipe|comet|confetti|curtain|daydream|fairy
        lights|fire|fireflies|fireworks|gradient|heartbeat|image|kaleidoscope|lagoon|lava
        lamp|meteors|ocean|pendulums|pixels|plasma|progress|radar|rain|rainbow|ripple|running
        lights|scanner|shimmer|sky|snowfall|sound sparks|sound
        trail|sparkle|spectrum|spiral|stack|starfield|storm|stripes|sunrise|sunset|text|theater
        chase|theatre chase|tide|tunnel|twinkle|vu meter) [effect]
      # End of sentence
  - trigger: conversation
    id: stop
    command:
      - (stop|end) [the] effect (on|in|of) [the] {name}

variables:
  chosen: !input lights

actions:
  - variables:
      light: >-
        {% set spoken = trigger.slots.name | slugify | regex_replace('^the_', '') %}
        {% set found = namespace(light='') %}
        {% for id in chosen or integration_entities('spi_led_strip') | select('match', 'light[.]') %}
          {% set name = state_attr(id, 'friendly_name') | default('', true) | slugify | regex_replace('^the_', '') %}
          {% if spoken == name or (not found.light and spoken in [name ~ '_light', name ~ '_lights', name ~ '_strip']) %}
            {% set found.light = id %}
          {% endif %}
        {% endfor %}
        {{ found.light }}
      effect: >-
        {% if trigger.id == 'stop' %}
          off
        {% else %}
          {{ (trigger.sentence | slugify).split('_to_') | last
             | regex_replace('^the_|_effect$', '')
             | replace('colour', 'color') | replace('theatre', 'theater') }}
        {% endif %}
  - choose:
      - conditions: "{{ not light }}"
        sequence:
          - set_conversation_response: Sorry, I know no LED strip called {{ trigger.slots.name | trim }}
      - conditions: "{{ not has_value(light) }}"
        sequence:
          - set_conversation_response: Sorry, that LED strip is unavailable
      - conditions: "{{ trigger.id == 'stop' and is_state(light, 'off') }}"
        sequence:
          - set_conversation_response: That LED strip is off
    default:
      # Unlike set_effect, this lets a preset's settings leave with it.
      - action: light.turn_on
        target:
          entity_id: "{{ light }}"
        data:
          effect: "{{ effect }}"
      - set_conversation_response: "{{ 'Effect stopped' if trigger.id == 'stop' else 'Effect set' }}"
