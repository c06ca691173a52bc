# Most of these effects have colors of their own. The light's color tints its tile.
- id: showcase
  name: Showcase
  icon: mdi:creation
  entities:
    light.living_room: { state: "on", brightness: 255, effect: aurora, rgb_color: [0, 255, 160] }
    light.fireplace: { state: "on", brightness: 255, effect: fire, rgb_color: [255, 100, 0] }
    light.shelf: { state: "off" }
    light.meter: { state: "on", brightness: 255, effect: Solar flow }
    light.kitchen: { state: "on", brightness: 200, effect: rainbow, rgb_color: [200, 80, 255] }
    light.timer: { state: "off" }
    light.clock: { state: "on", brightness: 255, effect: clock, rgb_color: [255, 170, 60] }
    light.tree: { state: "on", brightness: 255, effect: stripes, rgb_color: [255, 60, 160] }
    light.cove: { state: "on", brightness: 255, effect: "off", color_temp_kelvin: 4000 }
    light.steps: { state: "off" }
    light.stairs: { state: "on", brightness: 255, effect: comet, rgb_color: [0, 200, 255] }
- id: evening
  name: Evening
  icon: mdi:candle
  entities:
    light.living_room: { state: "on", brightness: 90, effect: "off", color_temp_kelvin: 2400 }
    light.fireplace: { state: "on", brightness: 200, effect: fire, rgb_color: [255, 100, 0] }
    light.shelf: { state: "on", brightness: 220, effect: candle, rgb_color: [255, 150, 50] }
    light.kitchen: { state: "on", brightness: 140, effect: "off", color_temp_kelvin: 2700 }
    light.timer: { state: "on", brightness: 255, effect: progress, rgb_color: [0, 255, 90] }
    light.clock: { state: "on", brightness: 120, effect: clock, color_temp_kelvin: 2400 }
    light.tree: { state: "on", brightness: 160, effect: twinkle, color_temp_kelvin: 2700 }
    light.cove: { state: "on", brightness: 120, effect: "off", color_temp_kelvin: 2700 }
    light.steps: { state: "off" }
    light.stairs: { state: "on", brightness: 160, effect: twinkle, color_temp_kelvin: 2700 }
- id: party
  name: Party
  icon: mdi:party-popper
  entities:
    light.living_room: { state: "on", brightness: 255, effect: fireworks, rgb_color: [255, 60, 160] }
    light.fireplace: { state: "off" }
    light.shelf: { state: "on", brightness: 255, effect: confetti, rgb_color: [255, 200, 0] }
    light.kitchen: { state: "on", brightness: 255, effect: plasma, rgb_color: [150, 0, 255] }
    light.timer: { state: "off" }
    light.clock: { state: "on", brightness: 255, effect: kaleidoscope, rgb_color: [255, 60, 160] }
    light.tree: { state: "on", brightness: 255, effect: spiral, rgb_color: [150, 0, 255] }
    light.cove: { state: "off" }
    light.steps: { state: "off" }
    light.stairs: { state: "on", brightness: 255, effect: bouncing_balls, rgb_color: [0, 200, 255] }
- id: night
  name: Night
  icon: mdi:weather-night
  entities:
    light.living_room: { state: "on", brightness: 120, effect: fireflies, rgb_color: [150, 230, 0] }
    light.fireplace: { state: "off" }
    light.shelf: { state: "off" }
    light.kitchen: { state: "on", brightness: 1, effect: "off", color_temp_kelvin: 2000 }
    light.timer: { state: "off" }
    light.clock: { state: "on", brightness: 20, effect: clock, rgb_color: [255, 30, 0] }
    light.tree: { state: "off" }
    light.cove: { state: "off" }
    light.steps: { state: "off" }
    light.stairs: { state: "on", brightness: 25, effect: "off", rgb_color: [255, 60, 0] }
