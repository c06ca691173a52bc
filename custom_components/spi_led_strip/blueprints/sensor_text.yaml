blueprint:
  name: Show a sensor's value on an LED panel
  description: >-
    Writes a value with its unit, and scrolls it unless it fits. An unknown value is
    shown as two dashes. It never turns the panel on or off.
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
            device_class: panel
    label:
      name: Label
      description: Words to put before the value, such as Outside.
      default: ""
      selector:
        text:
    hold:
      name: Show each value for at least
      description: This keeps a busy sensor from changing the text all the time.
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
  - trigger: state
    entity_id: !input light
    to: "on"
  - trigger: homeassistant
    event: start
  - trigger: event
    event_type: automation_reloaded

variables:
  sensor: !input sensor
  light: !input light
  label: !input label

actions:
  # This is looked at when a run's turn comes, which may be later than its trigger.
  - condition: "{{ is_state(light, 'on') }}"
  - action: spi_led_strip.show_text
    target:
      entity_id: !input light
    # As a template of its own, the text 21.50 would become the number 21.5.
    data: >-
      {% set value = states(sensor, rounded=true, with_unit=true) if has_value(sensor) else '--' %}
      {{ {'text': (label ~ ' ' ~ value)[:255] | trim} }}
  # A light that is turned off and on again does not wait for the rest of this time.
  - wait_template: "{{ not is_state(light, 'on') }}"
    timeout: !input hold
