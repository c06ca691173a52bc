blueprint:
  name: Light the stairs step by step with an LED strip
  description: >-
    Light runs the way that someone walks, stays while there is motion, and leaves
    the same way. A light that is on already is left alone. Set the segment's
    "LEDs to a pixel" to the LEDs of one stair.
  domain: automation
  homeassistant:
    min_version: 2025.4.0
  input:
    light:
      name: Light
      description: The segment on the stairs.
      selector:
        entity:
          filter:
            integration: spi_led_strip
            domain: light
    bottom:
      name: Bottom sensor
      description: Senses motion at the foot of the stairs.
      selector: &motion
        entity:
          filter:
            domain: binary_sensor
    top:
      name: Top sensor
      description: Senses motion at the head of the stairs.
      selector: *motion
    starts_at:
      name: The segment starts at
      description: The end of the stairs where its first pixel is.
      default: bottom
      selector:
        select:
          options:
            - { value: bottom, label: The bottom }
            - { value: top, label: The top }
    seconds:
      name: Running time
      description: How long the light takes from one end to the other.
      default: 3
      selector:
        number:
          min: 0.5
          max: 30
          step: 0.5
          unit_of_measurement: s
    stay:
      name: Stay lit for
      description: How long the light stays after the last motion.
      default: 20
      selector:
        number:
          min: 0
          max: 600
          unit_of_measurement: s
    brightness:
      name: Brightness
      description: How bright the stairs are. They keep their color, effect or picture.
      default: 60
      selector:
        number:
          min: 1
          max: 100
          unit_of_measurement: "%"

# The one run is what remembers that this automation lit the stairs.
mode: single
max_exceeded: silent

triggers:
  - trigger: state
    id: bottom
    entity_id: !input bottom
    to: "on"
  - trigger: state
    id: top
    entity_id: !input top
    to: "on"

variables:
  light: !input light
  bottom: !input bottom
  top: !input top
  starts_at: !input starts_at
  seconds: !input seconds
  stay: !input stay
  brightness: !input brightness

conditions:
  - "{{ is_state(light, 'off') }}"

actions:
  # The first sensor sets the direction. The walker then passes the other one too.
  - repeat:
      for_each: >-
        {{ device_entities(device_id(light)) | select('match', 'select[.]') | expand
           | selectattr('attributes.options', 'contains', 'wipe_back')
           | map(attribute='entity_id') | list }}
      sequence:
        - action: select.select_option
          target:
            entity_id: "{{ repeat.item }}"
          data:
            option: "{{ 'wipe' if trigger.id | default(starts_at) == starts_at else 'wipe_back' }}"
  - action: light.turn_on
    target:
      entity_id: !input light
    data:
      brightness_pct: !input brightness
      transition: !input seconds
  - repeat:
      sequence:
        - wait_template: >-
            {{ is_state(light, 'off')
               or not (is_state(bottom, 'on') or is_state(top, 'on')) }}
        - wait_template: >-
            {{ is_state(light, 'off') or is_state(bottom, 'on') or is_state(top, 'on') }}
          timeout: "{{ [stay, seconds] | max }}"
      # Whoever turns the light off ends the stay, and has the light from then on.
      until: "{{ is_state(light, 'off') or not wait.completed }}"
  - condition: "{{ not wait.completed }}"
  - action: light.turn_off
    target:
      entity_id: !input light
    data:
      transition: !input seconds
