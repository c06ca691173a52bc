// The shapes that the card shares with Home Assistant and the integration.

/**
 * @typedef {object} Segment
 * @property {string} entity_id
 * @property {number} start
 * @property {number} length
 * @property {number} width Above 0 for a matrix.
 * @property {number} [pixels_per_cell] Of a matrix, each way.
 * @property {string} [index_map] Base64: each LED's pixel, in 16 bits.
 * @property {Int16Array} [pixels] The same, decoded.
 */

/**
 * @typedef {object} Layout
 * @property {string} name
 * @property {number} led_count
 * @property {number} leds_per_cell
 * @property {Segment[]} segments Oldest first.
 */

/**
 * @typedef {object} Changes
 * @property {boolean} [available]
 * @property {Layout} [layout]
 * @property {number} [first_cell]
 * @property {string} [cells] Base64: red, green, blue and lightness for each cell.
 * @property {Record<string, string>} [panels] The same for each matrix, by its light.
 */

/**
 * @typedef {object} Connection
 * @property {boolean} connected
 * @property {(event: string, listener: () => void) => void} addEventListener
 * @property {(event: string, listener: () => void) => void} removeEventListener
 * @property {(
 *   callback: (changes: Changes) => void,
 *   message: object,
 *   options: { resubscribe: boolean },
 * ) => Promise<() => Promise<void>>} subscribeMessage
 */

/**
 * @typedef {object} Film
 * @property {number} columns
 * @property {number} rows
 * @property {string} frames Base64: red, green and blue for each pixel of each frame.
 * @property {number} still
 */

/**
 * @typedef {object} Choices
 * @property {number} fps
 * @property {(Film & { name: string })[]} effects
 * @property {Record<string, string[] | undefined>} palettes
 * @property {string[]} colors
 */

/**
 * @typedef {object} State
 * @property {string} state
 * @property {{
 *   friendly_name?: string,
 *   effect?: string,
 *   effect_list?: string[],
 *   rgb_color?: number[],
 *   options?: string[],
 * }} attributes
 */

/**
 * @typedef {object} Hass
 * @property {Connection} connection
 * @property {Record<string, State | undefined>} states
 * @property {Record<string, {
 *   entity_id: string,
 *   platform?: string,
 *   device_id?: string,
 *   translation_key?: string,
 * }>} entities
 * @property {(message: object) => Promise<Choices>} callWS
 * @property {(state: State | undefined, value: string) => string} formatEntityState
 * @property {(state: State | undefined, attribute: string, value: string) => string}
 *   formatEntityAttributeValue
 * @property {(domain: string, action: string, data: object, target: object)
 *   => Promise<unknown>} callService
 */

/**
 * @typedef {object} Config
 * @property {string} entity
 * @property {string} [title]
 * @property {number} [led_size]
 * @property {boolean} [show_segments]
 * @property {boolean} [show_picker]
 * @property {boolean} [show_paint]
 */

export {};
