blueprint:
  name: Show a sensor's value on an LED panel
  description: >-
    Writes a value with its unit, and scrolls it unless it fits. The panel is off
    while the value is unknown.
  domain: automation
  homeassistant:
    min_version: 2025.4.0
  input:
    sensor:
      name: Sensor
      description: The value to show.
      selector:
        entity:
    light:
      name: Light
      description: The matrix that shows it.
      selector:
        entity:
          filter:
            integration: spi_led_strip
            domain: light
    label:
      name: Label
      description: Words to put before the value, such as Outside.
      default: ""
      selector:
        text:
    hold:
      name: Show each value for at least
      description: A new value starts scrolling afresh, so leave time to read this one.
      default: 10
      selector:
        number:
          min: 0
          max: 600
          unit_of_measurement: s

# One run shows a value, and at most one waits to show the newest.
mode: queued
max: 2
max_exceeded: silent

triggers:
  - trigger: state
    entity_id: !input sensor
    to:
  - trigger: homeassistant
    event: start

variables:
  sensor: !input sensor
  label: !input label

actions:
  - if: "{{ has_value(sensor) }}"
    then:
      - action: spi_led_strip.show_text
        target:
          entity_id: !input light
        data:
          text: "{{ (label ~ ' ' ~ states(sensor, rounded=true, with_unit=true))[:255] | trim }}"
      - delay: !input hold
    else:
      - action: light.turn_off
        target:
          entity_id: !input light
