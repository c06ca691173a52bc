// The shapes that the card shares with Home Assistant and the integration.

/**
 * @typedef {object} Segment
 * @property {string} entity_id
 * @property {number} start Its lowest LED.
 * @property {number} length From there to its highest, with any LEDs of others between.
 * @property {number} led_count Its own LEDs.
 * @property {number} pixel_count
 * @property {number} width Above 0 for a matrix.
 * @property {boolean} see_through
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
 * @property {Record<string, Look>} [looks]
 * @property {Record<string, Playlist | null>} [saved]
 */

/**
 * @typedef {object} Look
 * @property {boolean} may_control
 * @property {string} effect The built-in one, also beneath a saved name.
 * @property {boolean} takes_palette
 * @property {number} speed
 * @property {number} intensity
 * @property {string} palette
 * @property {string} color The one that the light has, or would turn on with.
 * @property {string[]} colors
 * @property {string} text
 * @property {boolean} backwards
 * @property {string | null} background
 * @property {string | null} follow
 * @property {string | null} drives
 * @property {string | null} attribute
 * @property {number | null} low
 * @property {number | null} high
 * @property {boolean} shows_value Whether a followed value stands in place of the text.
 * @property {"none" | "saved" | "unsaved"} paint
 * @property {string | null} image It differs from one image to the next.
 * @property {boolean} has_unsaved_image
 * @property {boolean} is_animation Whether the effect is an image of several frames.
 * @property {boolean} can_undo
 * @property {Record<string, boolean>} streams The live inputs that hide some of it, each
 *   with whether the user may control that.
 * @property {string[]} pictures
 */

/**
 * @typedef {object} Playlist
 * @property {string[]} effects
 * @property {number} hold
 * @property {number} transition
 * @property {boolean} shuffle
 */

/**
 * @typedef {object} Highlights
 * @property {number | undefined} cursor The cell that the keyboard is on.
 * @property {(cell: number) => boolean} isFaded True outside the segment being painted.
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
 * @typedef {object} Preview
 * @property {number} columns
 * @property {number} rows
 * @property {string} frames Base64: red, green and blue for each pixel of each frame.
 * @property {number} still
 */

/**
 * @typedef {Preview & {
 *   name: string,
 *   kind: string,
 *   brings_paint: boolean,
 *   brings_image: boolean,
 * }} Choice
 */

/**
 * @typedef {object} Choices
 * @property {number} fps
 * @property {Choice[]} effects
 * @property {Record<string, string[] | undefined>} palettes
 */

/**
 * @typedef {object} State
 * @property {string} state
 * @property {{
 *   friendly_name?: string,
 *   effect?: string,
 *   effect_list?: string[],
 *   supported_color_modes?: string[],
 *   brightness?: number | null,
 *   rgb_color?: number[] | null,
 *   color_temp_kelvin?: number | null,
 *   min_color_temp_kelvin?: number,
 *   max_color_temp_kelvin?: number,
 *   min?: unknown,
 *   max?: unknown,
 * }} attributes
 */

/**
 * @typedef {object} Failure What a websocket command is rejected with.
 * @property {string} [message]
 * @property {{ code: number }} [error] In its place, if the connection is lost.
 * @property {string} [translation_domain]
 * @property {string} [translation_key]
 * @property {Record<string, string>} [translation_placeholders]
 */

/** @typedef {(key: string, values?: Record<string, string>) => string} Localize */

/**
 * @typedef {object} Hass
 * @property {Connection} connection
 * @property {{ language: string, components: string[] }} config
 * @property {{ is_admin: boolean }} [user]
 * @property {Record<string, State | undefined>} states
 * @property {Record<string, { platform?: string } | undefined>} entities
 * @property {(message: object) => Promise<unknown>} callWS
 * @property {(path: string, init: RequestInit) => Promise<Response>} fetchWithAuth
 * @property {Localize} localize
 * @property {(category: string, domain: string) => Promise<Localize>}
 *   loadBackendTranslation
 * @property {(state: State, attribute: string, value: string) => string}
 *   formatEntityAttributeValue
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
