blueprint:
  name: Light the stairs step by step with an LED strip
  description: >-
    Light runs the way that someone walks, stays while there is motion, and leaves
    the same way. Set the segment's "LEDs to a pixel" to the LEDs of one stair.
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
      description: How bright the stairs are. They keep the light's own color.
      default: 60
      selector:
        number:
          min: 1
          max: 100
          unit_of_measurement: "%"

mode: restart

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

actions:
  # The first sensor sets the direction. The walker then passes the other one too.
  - if: "{{ is_state(light, 'off') }}"
    then:
      - action: spi_led_strip.set_effect
        target:
          entity_id: !input light
        data:
          effect: "off"
          fade_style: "{{ 'wipe' if trigger.id | default(starts_at) == starts_at else 'wipe_back' }}"
          brightness: "{{ brightness * 255 / 100 }}"
          transition: !input seconds
  - wait_template: "{{ not is_state(bottom, 'on') and not is_state(top, 'on') }}"
  - delay: "{{ [stay, seconds] | max }}"
  - action: light.turn_off
    target:
      entity_id: !input light
    data:
      transition: !input seconds
