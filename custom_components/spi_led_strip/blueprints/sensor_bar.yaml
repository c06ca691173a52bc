blueprint:
  name: Show a sensor as a bar on an LED strip
  description: >-
    Fills a segment in proportion to a value, such as a battery's charge. An unknown
    value is an empty bar. It never turns the light on or off.
  domain: automation
  homeassistant:
    min_version: 2025.4.0
  input:
    sensor:
      name: Sensor
      description: The value to show.
      selector:
        entity:
          filter:
            domain: [sensor, number, input_number, counter]
    light:
      name: Light
      description: The segment that shows the bar.
      selector:
        entity:
          filter:
            integration: spi_led_strip
            domain: light
    empty:
      name: Empty at
      description: The value at which no LED is lit.
      default: 0
      selector: &value
        number:
          mode: box
          step: any
    full:
      name: Full at
      description: The value at which every LED is lit. It may be the lower one.
      default: 100
      selector: *value
    color:
      name: Color
      description: The color of the bar.
      default: [0, 255, 60]
      selector:
        color_rgb:

mode: restart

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

conditions:
  - condition: state
    entity_id: !input light
    state: "on"

variables:
  sensor: !input sensor
  empty: !input empty
  full: !input full

actions:
  - action: spi_led_strip.set_effect
    target:
      entity_id: !input light
    data:
      effect: progress
      rgb_color: !input color
      intensity: >-
        {% set value = states(sensor) | float if states(sensor) | is_number else none %}
        {% if value is none %} 0
        {% elif full == empty %} {{ 100 if value >= full else 0 }}
        {% else %} {{ 100 * ([0, (value - empty) / (full - empty), 1] | sort)[1] }}
        {% endif %}
