# A self-assessment against Home Assistant's rules. Custom integrations hold no tier.
rules:
  # Bronze
  action-setup: done
  appropriate-polling:
    status: done
    comment: A strip cannot be read back, so no entity is polled. A WLED's settings are read once an hour.
  brands:
    status: done
    comment: The icons ship in brand/.
  common-modules: done
  config-flow: done
  config-flow-test-coverage: done
  dependency-transparency: done
  docs-actions: done
  docs-conditions:
    status: exempt
    comment: The integration adds no conditions.
  docs-high-level-description: done
  docs-installation-instructions: done
  docs-removal-instructions: done
  docs-triggers:
    status: exempt
    comment: The integration adds no triggers.
  entity-event-setup: done
  entity-unique-id: done
  has-entity-name: done
  runtime-data: done
  test-before-configure: done
  test-before-setup: done
  unique-config-entry:
    status: done
    comment: The unique id is the bus, or the controller's address. Virtual strips have none, and may be many.

  # Silver
  action-exceptions: done
  config-entry-unloading: done
  docs-configuration-parameters: done
  docs-installation-parameters: done
  entity-unavailable: done
  integration-owner:
    status: todo
    comment: >-
      The project has no public address yet, and so no account to name.
      docs/contributing.md says where the owner goes.
  log-when-unavailable: done
  parallel-updates: done
  reauthentication-flow:
    status: exempt
    comment: Neither an SPI bus nor the pixel protocols have credentials.
  test-coverage: done

  # Gold
  devices: done
  diagnostics: done
  discovery:
    status: exempt
    comment: A strip cannot answer, so nothing shows that one is there. The form lists the buses.
  discovery-update-info:
    status: exempt
    comment: Nothing is discovered.
  docs-data-update: done
  docs-examples: done
  docs-known-limitations: done
  docs-supported-devices: done
  docs-supported-functions: done
  docs-troubleshooting: done
  docs-use-cases: done
  dynamic-devices:
    status: exempt
    comment: The user defines every segment and input. Its device appears when it is added.
  entity-category: done
  entity-device-class: done
  entity-disabled-by-default: done
  entity-translations: done
  exception-translations: done
  icon-translations: done
  reconfiguration-flow: done
  repair-issues: done
  stale-devices:
    status: done
    comment: A segment's device goes with its subentry.

  # Platinum
  async-dependency:
    status: exempt
    comment: >-
      The spidev library only blocks. Each strip has a thread for it,
      and the event loop never waits on a bus.
  inject-websession:
    status: done
    comment: WLED's settings are read with Home Assistant's shared session.
  strict-typing: done
