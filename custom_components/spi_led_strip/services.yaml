set_effect:
  target: &segment_lights
    entity:
      - integration: spi_led_strip
        domain: light
      - integration: group
        domain: light
  fields:
    effect:
      required: true
      example: fire
      selector: &effect
        select:
          translation_key: effect
          mode: dropdown
          # For the names of saved pictures.
          custom_value: true
          options:
            # Generated: effects
            - "off"
            - "aurora"
            - "blink"
            - "bouncing_balls"
            - "breathe"
            - "bubbles"
            - "candle"
            - "canopy"
            - "clock"
            - "clock_12h"
            - "coals"
            - "color_loop"
            - "color_wipe"
            - "comet"
            - "confetti"
            - "curtain"
            - "daydream"
            - "fairy_lights"
            - "fire"
            - "fireflies"
            - "fireworks"
            - "gradient"
            - "heartbeat"
            - "kaleidoscope"
            - "lagoon"
            - "lava_lamp"
            - "meteors"
            - "ocean"
            - "pendulums"
            - "pixels"
            - "plasma"
            - "progress"
            - "radar"
            - "rain"
            - "rainbow"
            - "ripple"
            - "running_lights"
            - "scanner"
            - "shimmer"
            - "sky"
            - "snowfall"
            - "sparkle"
            - "spiral"
            - "stack"
            - "starfield"
            - "storm"
            - "stripes"
            - "sunrise"
            - "sunset"
            - "text"
            - "theater_chase"
            - "tide"
            - "tunnel"
            - "twinkle"
            # End of effects
    speed: &percent
      example: 50
      selector:
        number:
          min: 0
          max: 100
    intensity: *percent
    palette:
      example: ocean
      selector:
        select:
          translation_key: palette
          mode: dropdown
          options:
            # Generated: palettes
            - "default"
            - "custom"
            - "rainbow"
            - "aurora"
            - "autumn"
            - "candy"
            - "christmas"
            - "dawn"
            - "diwali"
            - "easter"
            - "embers"
            - "festive"
            - "forest"
            - "halloween"
            - "hanukkah"
            - "ice"
            - "lava"
            - "neon"
            - "ocean"
            - "pastel"
            - "spring"
            - "summer"
            - "sunset"
            - "tropical"
            - "valentine"
            - "winter"
            # End of palettes
    colors:
      example: red, green
      selector:
        text:
    rgb_color: &color
      example: "[255, 100, 0]"
      selector:
        color_rgb:
    brightness: &brightness
      example: 180
      selector:
        number:
          min: 1
          max: 255
    transition: &transition
      example: 2
      selector:
        number:
          min: 0
          max: 6553
          step: 0.1
          mode: box
          unit_of_measurement: s
    fade_style:
      example: wipe
      selector:
        select:
          translation_key: fade_style
          mode: dropdown
          options: [fade, wipe, wipe_back, from_middle, dissolve]
    duration:
      example: 1800
      selector:
        number:
          min: 1
          max: 86400
          mode: box
          unit_of_measurement: s

set_pixels:
  target: *segment_lights
  fields:
    colors:
      required: true
      example: '["red", "#00ff00", [0, 0, 255]]'
      selector:
        object:
    start:
      default: 0
      selector:
        number:
          min: 0
          max: 9999
          mode: box
    stretch:
      default: false
      selector:
        boolean:
    transition: *transition

save_pixels: &picture
  target: *segment_lights
  fields:
    name:
      required: true
      example: Flag
      selector:
        text:

forget_pixels: *picture

alert:
  target: *segment_lights
  fields:
    duration:
      required: true
      example: 5
      selector: &alert_seconds
        number:
          min: 0.1
          max: 3600
          step: 0.1
          mode: box
          unit_of_measurement: s
    rgb_color: *color
    effect:
      example: blink
      selector: *effect
    brightness: *brightness

show_text:
  target: *segment_lights
  fields:
    text:
      required: true
      example: Dinner is ready
      selector:
        text:
    rgb_color: *color
    speed: *percent
    brightness: *brightness
    duration:
      example: 10
      selector: *alert_seconds
    repeat:
      example: 2
      selector:
        number:
          min: 1
          max: 10
