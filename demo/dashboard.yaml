views:
  - title: LED strips
    type: sections
    max_columns: 3
    sections:
      - type: grid
        column_span: 3
        cards:
          - type: custom:spi-led-strip-card
            entity: light.living_room
            grid_options: { columns: full }
      - type: grid
        cards:
          - { type: heading, heading: More strips, icon: "mdi:led-strip-variant" }
          - { type: "custom:spi-led-strip-card", entity: light.kitchen }
          - type: tile
            entity: light.timer
            name: One minute
            icon: mdi:timer-sand
            hide_state: true
            icon_tap_action: { action: none }
            tap_action:
              action: perform-action
              perform_action: spi_led_strip.set_effect
              target: { entity_id: light.timer }
              data: { effect: progress, intensity: 100, duration: 60, rgb_color: orange }
          - { type: tile, entity: input_boolean.kitchen_supply }
          - { type: "custom:spi-led-strip-card", entity: light.cove }
          - { type: "custom:spi-led-strip-card", entity: light.stairs }
          - &walk
            type: tile
            entity: light.steps
            name: Walk up
            icon: mdi:stairs-up
            hide_state: true
            icon_tap_action: { action: none }
            tap_action: &wipe
              action: perform-action
              perform_action: spi_led_strip.set_effect
              target: { entity_id: light.steps }
              data: { effect: "off", rgb_color: "#ffb46e", fade_style: wipe, transition: 3 }
          - <<: *walk
            name: Leave
            icon: mdi:stairs
            tap_action: { <<: *wipe, perform_action: light.turn_off, data: { transition: 3 } }
      - type: grid
        cards:
          - { type: heading, heading: A panel, icon: "mdi:dots-grid" }
          - { type: "custom:spi-led-strip-card", entity: light.clock }
          - &sign
            type: tile
            entity: light.clock
            name: Aquarium
            icon: mdi:fish
            hide_state: true
            icon_tap_action: { action: none }
            tap_action: &show
              action: perform-action
              perform_action: spi_led_strip.show_image
              target: { entity_id: light.clock }
              data: { media: "media-source://media_source/local/aquarium.gif" }
          - <<: *sign
            name: Pages
            icon: mdi:weather-partly-cloudy
            tap_action:
              <<: *show
              perform_action: spi_led_strip.set_effect
              data: { effect: Pages }
          - { type: heading, heading: A solar flow, icon: "mdi:solar-power" }
          - { type: "custom:spi-led-strip-card", entity: light.meter }
          - { type: tile, entity: input_number.solar_power, features: [{ type: numeric-input, style: slider }] }
          - { type: heading, heading: A tree, icon: "mdi:pine-tree" }
          - { type: "custom:spi-led-strip-card", entity: light.tree }
          - { type: heading, heading: Scenes, icon: "mdi:palette" }
          - &scene
            type: tile
            entity: scene.showcase
            hide_state: true
            tap_action: &activate
              action: perform-action
              perform_action: scene.turn_on
              target: { entity_id: scene.showcase }
              data: { transition: 1.5 }
          - <<: *scene
            entity: scene.evening
            tap_action: { <<: *activate, target: { entity_id: scene.evening } }
          - <<: *scene
            entity: scene.party
            tap_action: { <<: *activate, target: { entity_id: scene.party } }
          - <<: *scene
            entity: scene.night
            tap_action: { <<: *activate, target: { entity_id: scene.night } }
          - { type: heading, heading: Lights, icon: "mdi:lightbulb-group" }
          - &light
            type: tile
            entity: light.living_room
            state_content: [state, effect]
            features: [{ type: light-brightness }]
          - { <<: *light, entity: light.fireplace }
          - { <<: *light, entity: light.shelf }
          - { <<: *light, entity: light.kitchen }
          - { <<: *light, entity: light.timer }
          - { <<: *light, entity: light.stairs }
          - { <<: *light, entity: light.cove, features: [{ type: light-color-temp }] }
          - { <<: *light, entity: light.live, state_content: state }
          - { type: tile, entity: binary_sensor.live_receiving }
      - type: grid
        cards:
          - { type: heading, heading: Living room effect, icon: "mdi:creation" }
          - &effect
            type: tile
            entity: light.living_room
            name: Fireworks
            icon: mdi:firework
            hide_state: true
            icon_tap_action: { action: none }
            tap_action: &set_effect
              action: perform-action
              perform_action: spi_led_strip.set_effect
              target: { entity_id: light.living_room }
              data: { effect: fireworks, palette: default }
          - <<: *effect
            name: Ocean
            icon: mdi:waves
            tap_action: { <<: *set_effect, data: { effect: ocean, palette: default } }
          - <<: *effect
            name: Own colors
            icon: mdi:palette-swatch
            tap_action: { <<: *set_effect, data: { effect: theater_chase, colors: "red, lime, gold" } }
          - <<: *effect
            name: Aurora
            icon: mdi:aurora
            tap_action: { <<: *set_effect, data: { effect: aurora, palette: default } }
          - <<: *effect
            name: Spectrum
            icon: mdi:equalizer
            tap_action: { <<: *set_effect, data: { effect: spectrum, palette: default } }
          - { type: tile, entity: binary_sensor.sound_receiving }
          - type: entities
            entities:
              - { entity: number.living_room_speed, name: Speed }
              - { entity: number.living_room_intensity, name: Intensity }
              - { entity: select.living_room_palette, name: Palette }
              - { entity: text.living_room_colors, name: Colors }
              - { entity: sensor.living_room_current, name: Current }
              - { entity: sensor.living_room_power, name: Power }
              - { entity: button.living_room_all_off, name: All off }
