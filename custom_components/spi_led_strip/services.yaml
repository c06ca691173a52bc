set_effect:
  # With a filter by integration, the frontend finds no light in an area or a device,
  # and then greys the list of effects out.
  target: &any_lights
    entity:
      - domain: light
  fields:
    effect:
      example: fire
      selector: &effect
        state:
          attribute: effect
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
    colors_from: &source
      example: media_player.radio
      selector:
        entity:
          filter:
            domain: [camera, image, media_player]
    rgb_color: &color
      example: "[255, 100, 0]"
      selector:
        color_rgb:
    color_temp_kelvin: &temperature
      example: 2700
      selector:
        color_temp:
          unit: kelvin
          min: 2000
          max: 6500
    brightness_pct: &brightness_pct
      example: 70
      selector:
        number:
          min: 1
          max: 100
          unit_of_measurement: "%"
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
    more:
      collapsed: true
      fields:
        follow: &follow
          example: sensor.battery
          selector:
            entity:
        attribute: &attribute
          example: elevation
          selector:
            text:
        low:
          example: 0
          selector: &any_number
            number:
              step: any
              mode: box
        high:
          example: 100
          selector: *any_number
        drives:
          example: intensity
          selector:
            select:
              translation_key: drives
              mode: dropdown
              options: [intensity, speed, color, text, picture, none]
        backwards:
          example: true
          selector:
            boolean:
        background:
          example: "[0, 0, 60]"
          selector:
            color_rgb:

set_pixels:
  target: &segment_lights
    entity:
      - integration: spi_led_strip
        domain: light
      - integration: group
        domain: light
  fields:
    colors:
      required: true
      example: "red, #00ff00, blue"
      selector:
        text:
          multiline: true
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
  target: *any_lights
  fields:
    duration:
      default: 5
      selector: &alert_seconds
        number:
          min: 0.1
          max: 3600
          step: 0.1
          mode: box
          unit_of_measurement: s
    effect:
      example: blink
      selector: *effect
    rgb_color: *color
    color_temp_kelvin: *temperature
    brightness_pct: *brightness_pct
    brightness: *brightness
    pixels:
      example: 0-9, 42
      selector:
        text:
    id: &alert_id
      example: doorbell
      selector:
        text:

clear_alert:
  target: *segment_lights
  fields:
    id: *alert_id

show_text:
  target: *segment_lights
  fields:
    text:
      example: Dinner is ready
      selector:
        text:
    media: &media
      example: media-source://media_source/local/sun.png
      selector:
        media:
          accept: ["image/*"]
          image_upload: true
    speed: *percent
    rgb_color: *color
    color_temp_kelvin: *temperature
    brightness_pct: *brightness_pct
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
    id: *alert_id
    more:
      collapsed: true
      fields:
        follow: *follow
        attribute: *attribute

show_image:
  target: *segment_lights
  fields:
    media: *media
    source: *source
    fit:
      example: cover
      selector:
        select:
          translation_key: fit
          options: [contain, cover]
    brightness_pct: *brightness_pct
    brightness: *brightness
    transition: *transition
    duration:
      example: 10
      selector: *alert_seconds
    id: *alert_id

stop_transition:
  target: *segment_lights

turn_off_after:
  target: *segment_lights
  fields:
    duration:
      required: true
      example: "0:30:00"
      selector: &period
        duration:
    fade:
      example: "0:05:00"
      selector: *period

save_preset:
  target: *segment_lights
  fields:
    name: &preset_name
      required: true
      example: Reading nook
      selector:
        text:
    look:
      example: { effect: comet, palette: ocean, speed: 35 }
      selector:
        object:

save_playlist:
  fields:
    name:
      required: true
      example: Christmas
      selector:
        text:
    effects:
      required: true
      example: twinkle, fire, Reading nook
      selector:
        text:
          multiline: true
    hold:
      required: true
      example: "0:05:00"
      selector: *period
    transition:
      default: 2
      selector:
        number:
          min: 0
          max: 6553
          step: 0.1
          mode: box
          unit_of_measurement: s
    shuffle:
      default: false
      selector:
        boolean:

forget_preset:
  fields:
    name: *preset_name

get_presets:
  fields:
    name:
      example: Reading nook
      selector:
        text:
    images:
      default: true
      selector:
        boolean:
