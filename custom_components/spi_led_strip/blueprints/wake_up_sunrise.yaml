blueprint:
  name: Wake up to an LED strip sunrise
  description: Grows from a red glow to daylight, and stays on.
  domain: automation
  homeassistant:
    min_version: 2025.4.0
  input:
    lights:
      name: Lights
      description: The segments that show the sunrise.
      selector:
        entity:
          multiple: true
          filter:
            integration: spi_led_strip
            domain: light
    start:
      name: Start
      description: When the first glow appears.
      default: "06:30:00"
      selector:
        time:
    days:
      name: Days
      description: The days on which the sun rises.
      default: [mon, tue, wed, thu, fri]
      selector:
        select:
          multiple: true
          options:
            - { value: mon, label: Monday }
            - { value: tue, label: Tuesday }
            - { value: wed, label: Wednesday }
            - { value: thu, label: Thursday }
            - { value: fri, label: Friday }
            - { value: sat, label: Saturday }
            - { value: sun, label: Sunday }
    minutes:
      name: Length
      description: How long it takes to reach daylight.
      default: 30
      selector:
        number:
          min: 1
          max: 60
          unit_of_measurement: min
    brightness:
      name: Final brightness
      description: How bright the daylight is.
      default: 100
      selector:
        number:
          min: 1
          max: 100
          unit_of_measurement: "%"

triggers:
  - trigger: time
    at: !input start

conditions:
  - condition: time
    weekday: !input days

variables:
  minutes: !input minutes
  brightness: !input brightness

actions:
  # The sunrise then starts from darkness, and not from whatever the light showed.
  - action: light.turn_off
    target:
      entity_id: !input lights
    data:
      transition: 0
  - action: spi_led_strip.set_effect
    target:
      entity_id: !input lights
    data:
      effect: sunrise
      palette: default
      duration: "{{ minutes * 60 }}"
      brightness: "{{ brightness * 255 / 100 }}"
