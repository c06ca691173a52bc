blueprint:
  name: Show album art on an LED panel or strip
  description: >-
    While music plays, a panel shows its cover and a strip takes the cover's colors.
    Afterwards the light shows what it did before. It never turns the light on or off.
  domain: automation
  homeassistant:
    min_version: 2025.4.0
  input:
    player:
      name: Player
      description: The media player whose music is followed.
      selector:
        entity:
          filter:
            domain: media_player
    light:
      name: Light
      description: The panel or the strip.
      selector:
        entity:
          filter:
            integration: spi_led_strip
            domain: light

# One run lasts as long as the music, and at most one waits behind it.
mode: queued
max: 2
max_exceeded: silent

triggers:
  - trigger: state
    entity_id: !input player
  - trigger: state
    entity_id: !input light
    to: ["on", "off"]
  - trigger: homeassistant
    event: start
  - trigger: event
    event_type: automation_reloaded

variables:
  player: !input player
  light: !input light
  # The earlier look waits in this preset, which also outlasts a restart.
  preset: "Before album art on {{ light[6:][-44:] }}"
  not_music: [episode, game, movie, tvshow, video]

actions:
  - if: &shows_art >-
      {{ is_state(light, 'on') and is_state(player, 'playing')
        and state_attr(player, 'entity_picture') is not none
        and state_attr(player, 'media_content_type') not in not_music }}
    then:
      - if: "{{ preset not in state_attr(light, 'effect_list') }}"
        then:
          - variables:
              earlier: "{{ [state_attr(light, 'effect')] }}"
          - action: spi_led_strip.save_preset
            target: &light
              entity_id: !input light
            data:
              name: "{{ preset }}"
          # Saving waits for a backup, during which someone may choose another look.
          - if: "{{ is_state(light, 'on') and not is_state_attr(light, 'effect', preset) }}"
            then:
              - &forget
                action: spi_led_strip.forget_preset
                data:
                  name: "{{ preset }}"
              - stop: The light has another look by now.
      - action: spi_led_strip.get_presets
        data:
          images: false
        response_variable: saved
      - repeat:
          while: *shows_art
          sequence:
            - variables:
                cover: "{{ state_attr(player, 'entity_picture') }}"
                effect: >-
                  {% set name = state_attr(light, 'effect') %}
                  {{ saved.presets[name].effect if name in saved.presets else name }}
            - if: "{{ is_state_attr(light, 'device_class', 'panel') }}"
              then:
                - action: spi_led_strip.show_image
                  continue_on_error: true
                  target: *light
                  data:
                    source: !input player
              else:
                - action: spi_led_strip.set_effect
                  continue_on_error: true
                  target: *light
                  data: >-
                    {{ {'colors_from': player, 'effect': 'gradient'}
                      if effect in ['off', 'pixels', 'image'] else {'colors_from': player} }}
            - wait_template: >-
                {{ not is_state(light, 'on') or not is_state(player, 'playing')
                  or not is_state_attr(player, 'entity_picture', cover)
                  or state_attr(player, 'media_content_type') in not_music }}
            # Many players pause for a moment between two songs.
            - wait_template: >-
                {{ not is_state(light, 'on') or is_state(player, 'playing')
                  and state_attr(player, 'entity_picture') is not none }}
              timeout: 3
  - condition: "{{ has_value(light) and preset in state_attr(light, 'effect_list') }}"
  # A preset, a playlist or a picture then gets its own name back.
  - repeat:
      for_each: >-
        {{ [preset] + (earlier | default([])
          | select('in', state_attr(light, 'effect_list')) | list) }}
      sequence:
        - action: spi_led_strip.set_effect
          target: *light
          # With a brightness of 0, a light that is off stays off.
          data: >-
            {{ dict(effect=repeat.item, **({} if is_state(light, 'on') else {'brightness': 0})) }}
  - *forget
