blueprint:
  name: Dim an LED strip while a button is held
  description: >-
    Fades the light for as long as a button is held, and holds it where it is when
    you let go. Holding never turns the light off.
  domain: automation
  homeassistant:
    min_version: 2025.4.0
  input:
    light:
      name: Light
      description: The segment to dim, or a group of segments.
      selector:
        entity:
          filter:
            - integration: spi_led_strip
              domain: light
            - integration: group
              domain: light
    held:
      name: Held
      description: What happens when the button begins to be held.
      selector:
        trigger:
    released:
      name: Released
      description: What happens when it is let go.
      selector:
        trigger:
    direction:
      name: Direction
      description: >-
        By turns suits a single button. It reverses a hold of the last 10 seconds, and
        otherwise dims a bright light and brightens a dim one.
      default: by_turns
      selector:
        select:
          options:
            - { value: brighter, label: Brighter }
            - { value: dimmer, label: Dimmer }
            - { value: by_turns, label: By turns }
    seconds:
      name: Time for the whole range
      description: How long a hold takes from the lowest brightness to the highest.
      default: 5
      selector:
        number:
          min: 1
          max: 60
          unit_of_measurement: s

# Some remotes repeat their event for as long as the button is held.
mode: single
max_exceeded: silent

triggers: !input held

variables:
  light: !input light
  direction: !input direction
  seconds: !input seconds
  begins_dim: >-
    {{ expand(light) | selectattr('state', 'eq', 'on')
       | map(attribute='attributes.brightness') | map('int', 255) | list | average(0) < 128 }}

# One run lasts for a whole series of holds, which is how it knows the last direction.
actions:
  - repeat:
      sequence:
        - action: spi_led_strip.stop_transition
          target:
            entity_id: !input light
        - variables:
            # A group's dark members stay dark, unless all are.
            lit: >-
              {{ expand(light) | selectattr('state', 'eq', 'on')
                 | map(attribute='entity_id') | list }}
            rises: >-
              {{ direction == 'brighter' or direction == 'by_turns' and
                 (not lit or begins_dim == (repeat.index is odd)) }}
            now_at: "{{ lit | map('state_attr', 'brightness') | map('int', 255) | list | average(1) }}"
        - if: "{{ rises and not lit }}"
          then:
            - action: light.turn_on
              target:
                entity_id: !input light
              data:
                brightness: 1
                transition: 0
        - if: "{{ rises or lit | count > 0 }}"
          then:
            - action: light.turn_on
              target:
                entity_id: "{{ lit or light }}"
              data:
                brightness: "{{ 255 if rises else 1 }}"
                transition: "{{ seconds * (255 - now_at if rises else now_at - 1) / 254 }}"
        - wait_for_trigger: !input released
          # A release may get lost.
          timeout: "{{ seconds + 30 }}"
        - action: spi_led_strip.stop_transition
          target:
            entity_id: !input light
        - if: "{{ direction != 'by_turns' }}"
          then:
            - stop: Each hold stands alone.
        - wait_for_trigger: !input held
          timeout: 10
      until: "{{ not wait.trigger }}"
