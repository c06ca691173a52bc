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
    to: "on"
  - trigger: homeassistant
    event: start
  - trigger: event
    event_type: automation_reloaded

variables:
  player: !input player
  light: !input light
  not_music: [episode, game, movie, tvshow, video]

actions:
  - condition: &is_music >-
      {{ is_state(player, 'playing')
        and state_attr(player, 'media_content_type') not in not_music }}
  # A restart in the middle of a song leaves the light following, even if it is off.
  - condition: "{{ is_state(light, 'on') or is_state_attr(light, 'follows', player) }}"
  - variables:
      # In a list, so that a name such as 2024 stays a text.
      earlier: "{{ [state_attr(light, 'effect')] }}"
  # A look that follows something else could be brought back only as a preset.
  - if: "{{ state_attr(light, 'follows') not in [none, player] }}"
    then:
      - action: spi_led_strip.get_presets
        data:
          images: false
        response_variable: saved
      - if: "{{ earlier[0] not in saved.presets }}"
        then:
          - stop: The light follows another entity.
  - action: spi_led_strip.set_effect
    target: &light
      entity_id: !input light
    data:
      follow: !input player
  # It waits even if someone ends the following, so as not to start that again.
  - repeat:
      while: *is_music
      sequence:
        - wait_template: >-
            {{ not is_state(player, 'playing')
              or state_attr(player, 'media_content_type') in not_music }}
        # Many players pause for a moment between two songs.
        - wait_template: "{{ is_state(player, 'playing') }}"
          timeout: 3
  # A light that is being reloaded has no attributes.
  - wait_template: "{{ has_value(light) }}"
    timeout: 60
  - condition: "{{ is_state_attr(light, 'follows', player) }}"
  - action: spi_led_strip.set_effect
    target: *light
    data:
      follow: none
  # A preset has lost its name meanwhile, and gets it back.
  - condition: >-
      {{ earlier[0] in state_attr(light, 'effect_list')
        and earlier[0] != state_attr(light, 'effect') }}
  - action: spi_led_strip.set_effect
    target: *light
    # With a brightness of 0, a light that is off stays off.
    data: >-
      {{ dict(effect=earlier[0], **({} if is_state(light, 'on') else {'brightness': 0})) }}
