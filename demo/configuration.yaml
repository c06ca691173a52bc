# Written anew at every start of the demo.
homeassistant:
  name: SPI LED Strip demo
  country: GB
  media_dirs:
    local: MEDIA_FOLDER
  auth_mfa_modules: []
  auth_providers:
    - type: trusted_networks
      trusted_networks: [127.0.0.1]
      allow_bypass_login: true

logger:
  default: warning
  logs:
    # These miss programs that only cameras and speech need.
    haffmpeg: critical
    homeassistant.components.camera.img_util: critical

frontend:
config:
conversation:
media_source:
automation: !include automations.yaml
scene: !include scenes.yaml
script: !include scripts.yaml
input_boolean:
  kitchen_supply:
    name: Kitchen supply
    icon: mdi:power-plug
input_number:
  solar_power:
    name: Solar power
    icon: mdi:solar-power
    min: -3000
    max: 3000
    step: 100
    initial: 1800
    unit_of_measurement: W
strip_demo:
