blueprint:
  name: Show the doorbell on an LED strip
  description: Blinks when the bell rings, then leaves the lights as they were.
  domain: automation
  homeassistant:
    min_version: 2025.4.0
  input:
    doorbell:
      name: Doorbell
      description: An event, or a binary sensor that turns on when the bell rings.
      selector:
        entity:
          filter:
            domain: [binary_sensor, event]
    lights:
      name: Lights
      description: The segments that blink, whether they are on or off.
      selector:
        entity:
          multiple: true
          filter:
            integration: spi_led_strip
            domain: light
    color:
      name: Color
      description: The color of the blink.
      default: [0, 120, 255]
      selector:
        color_rgb:
    duration:
      name: Duration
      description: How long it blinks.
      default: 5
      selector:
        number:
          min: 1
          max: 60
          unit_of_measurement: s

triggers:
  - trigger: state
    entity_id: !input doorbell
    not_from: unavailable
    not_to: ["off", unavailable, unknown]

conditions:
  # An entity that has only just appeared has not rung.
  - "{{ trigger.from_state is not none and trigger.to_state is not none }}"

actions:
  - action: spi_led_strip.alert
    target:
      entity_id: !input lights
    data:
      rgb_color: !input color
      duration: !input duration
