// Small controls that the card and its tools share. Users' text is only ever bound as text.

import { html, nothing } from "./vendor/lit.js";

/** @typedef {{ pressed?: boolean, enabled?: boolean }} ButtonState */

/** @param {Event} event */
export const valueOf = ({ target }) => /** @type {HTMLInputElement} */ (target).value;

/** @param {string} name One of the Material Design Icons. */
export const icon = (name) => html`<ha-icon icon="mdi:${name}"></ha-icon>`;

/**
 * A button with an icon alone.
 * @param {string} name
 * @param {string} label
 * @param {() => void} press
 * @param {ButtonState} state
 */
export function iconButton(name, label, press, state = {}) {
  return button("round", icon(name), label, press, state);
}

/**
 * A button with an icon and words.
 * @param {string} name
 * @param {string} label
 * @param {() => void} press
 * @param {ButtonState} state
 */
export function textButton(name, label, press, state = {}) {
  return button("text", html`${icon(name)}${label}`, undefined, press, state);
}

/**
 * @param {string} label
 * @param {{ value: number, min?: number, max?: number, enabled?: boolean }} range
 * @param {(value: number) => void} change
 */
export function slider(label, { value, min = 0, max = 100, enabled = true }, change) {
  return html`
    <input
      type="range"
      aria-label=${label}
      title=${label}
      min=${min}
      max=${max}
      .value=${String(value)}
      ?disabled=${!enabled}
      @change=${(/** @type {Event} */ event) => change(Number(valueOf(event)))}
    />
  `;
}

/**
 * The numbers of a hex code: red, green, blue and any whites.
 * @param {string} code
 */
export function colorValues(code) {
  return (code.match(/\w\w/g) ?? []).map((each) => parseInt(each, 16));
}

/**
 * A color as `#rrggbb`, with any white values added to all three.
 * @param {string} color
 */
function screenColor(color) {
  const values = colorValues(color);
  const white = values.slice(3).reduce((sum, each) => sum + each, 0);
  const rgb = values.slice(0, 3).map((each) => Math.min(each + white, 255));
  return `#${rgb.map((each) => each.toString(16).padStart(2, "0")).join("")}`;
}

/**
 * @param {string} label
 * @param {string} color As `#rrggbb`, which one or two white values may follow.
 * @param {(color: string) => void} change
 */
export function colorWell(label, color, change) {
  return html`
    <input
      type="color"
      class="swatch"
      aria-label=${label}
      title=${label}
      .value=${screenColor(color)}
      @change=${(/** @type {Event} */ event) => change(valueOf(event))}
    />
  `;
}

/**
 * It is never `disabled`, since the keyboard's focus would be lost with that.
 * @param {string} kind
 * @param {unknown} content
 * @param {string | undefined} label
 * @param {() => void} press
 * @param {ButtonState} state
 */
function button(kind, content, label, press, { pressed, enabled = true }) {
  return html`
    <button
      type="button"
      class=${kind}
      aria-label=${label ?? nothing}
      title=${label ?? nothing}
      aria-pressed=${pressed ?? nothing}
      aria-disabled=${enabled ? nothing : true}
      @click=${() => enabled && press()}
    >
      ${content}
    </button>
  `;
}
