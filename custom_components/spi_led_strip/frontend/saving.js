// Saves and deletes pictures, presets and playlists. Nothing is replaced unasked.

import "./steps.js";

import { ask } from "./dialog.js";
import { findName, notify } from "./remote.js";
import { say, sayIn } from "./text.js";
import { html } from "./vendor/lit.js";

/** @import { Remote } from "./remote.js" */
/** @import { Steps } from "./steps.js" */
/** @import { Choice } from "./types.js" */

const MAX_NAME = 64;
const DAY_SECONDS = 86400;

/** @param {Remote} remote */
export function savePicture(remote) {
  return save(remote, {
    heading: say("save_picture"),
    help: say("picture_help", { segment: remote.name }),
    taken: () => remote.strip.feed.looks[remote.light]?.pictures ?? [],
    store: (name) => remote.call("save_pixels", { name }),
  });
}

/** @param {Remote} remote */
export function savePreset(remote) {
  return save(remote, {
    heading: say("save_preset"),
    help: say("preset_help", { segment: remote.name }),
    taken: () => Object.keys(remote.strip.feed.saved),
    store: (name) => remote.call("save_preset", { name }),
  });
}

/**
 * Puts a playlist together or changes one, and then plays it.
 * @param {Remote} remote
 * @param {Choice[]} choices What the segment can show.
 * @param {string} [edited] The name of the one to change.
 */
export function savePlaylist(remote, choices, edited) {
  const { saved } = remote.strip.feed;
  const before = edited ? saved[edited] : undefined;
  const steps = /** @type {Steps} */ (document.createElement("spi-led-strip-steps"));
  Object.assign(steps, { remote, choices, names: before?.effects ?? [] });
  return save(remote, {
    heading: say(before ? "edit_playlist" : "new_playlist"),
    name: edited,
    fields: html`
      ${steps}
      <div class="pair">
        ${secondsField("hold", 1, before?.hold ?? 30)}
        ${secondsField("transition", 0, before?.transition ?? 2)}
      </div>
      <label class="check">
        <input type="checkbox" name="shuffle" ?checked=${before?.shuffle} />
        ${say("shuffle")}
      </label>
    `,
    taken: () => Object.keys(remote.strip.feed.saved).filter((name) => name !== edited),
    store: async (name, fields) => {
      const playlist = {
        name,
        effects: steps.names,
        hold: fields.get("hold"),
        transition: fields.get("transition"),
        shuffle: fields.has("shuffle"),
      };
      await remote.call("save_playlist", playlist, []);
      remote.change("light.turn_on", { effect: name });
    },
  });
}

/**
 * @param {Remote} remote
 * @param {Choice} choice A picture, a preset or a playlist.
 */
export function forget(remote, { name, kind }) {
  const isPicture = kind === "picture";
  return ask({
    heading: say("delete_question", { name }),
    body: say(isPicture ? "delete_picture_help" : "delete_preset_help"),
    confirm: say("delete"),
    submit: () =>
      isPicture
        ? remote.call("forget_pixels", { name })
        : remote.call("forget_preset", { name }, []),
  });
}

/**
 * Resolves to whether other paint may take the place of a segment's own.
 * @param {Remote} remote
 */
export async function mayDropPaint(remote) {
  if (remote.look.paint !== "unsaved") return true;
  return ask({
    heading: say("drop_question"),
    body: say("drop_help", { segment: remote.name }),
    confirm: say("drop"),
  });
}

/**
 * Resolves to whether another image may take the place of a segment's own.
 * @param {Remote} remote
 */
export async function mayDropImage(remote) {
  if (!remote.look.has_unsaved_image) return true;
  return ask({
    heading: say("drop_image_question"),
    body: say("drop_image_help", { segment: remote.name }),
    confirm: say("drop"),
  });
}

/**
 * Asks for a name, and saves under it.
 * @param {Remote} remote
 * @param {object} form
 * @param {string} form.heading
 * @param {string} [form.help]
 * @param {string} [form.name]
 * @param {unknown} [form.fields]
 * @param {() => string[]} form.taken The names whose owner would be replaced.
 * @param {(name: string, fields: FormData) => Promise<unknown>} form.store
 */
function save(remote, { heading, help, name = "", fields, taken, store }) {
  return ask({
    heading,
    body: html`
      ${help && html`<p>${help}</p>`}
      <label>
        ${say("name_field")}
        <input
          type="text"
          name="name"
          value=${name}
          maxlength=${MAX_NAME}
          autocomplete="off"
          required
        />
      </label>
      ${fields}
    `,
    confirm: say("save"),
    check: async (values) => {
      const old = findName(typedName(values), taken());
      return !old || mayReplace(remote, old);
    },
    submit: async (values) => {
      const typed = typedName(values);
      await store(typed, values);
      notify(await savedNote(remote, typed));
    },
  });
}

/**
 * Says that a name was saved, with a sentence for Assist in the home's language.
 * @param {Remote} remote
 * @param {string} name
 */
async function savedNote({ hass, name: segment }, name) {
  if (!hass.config.components.includes("conversation")) return say("saved");
  const sentence = await sayIn(hass.config.language, "assist_sentence", {
    segment,
    name,
  });
  return `${say("saved")} ${say("assist_hint", { sentence })}`;
}

/** @param {FormData} values */
function typedName(values) {
  return String(values.get("name")).trim();
}

/**
 * @param {Remote} remote
 * @param {string} name
 */
function mayReplace(remote, name) {
  const { saved } = remote.strip.feed;
  const savedKind = saved[name] ? "playlist" : "preset";
  const kind = Object.hasOwn(saved, name) ? savedKind : "picture";
  return ask({
    heading: say("replace_question", { name }),
    body: say(`replace_${kind}_help`, { name }),
    confirm: say("replace"),
  });
}

/**
 * @param {string} name
 * @param {number} min
 * @param {number} value
 */
function secondsField(name, min, value) {
  return html`
    <label>
      ${say(name)}
      <input
        type="number"
        name=${name}
        min=${min}
        max=${DAY_SECONDS}
        step="any"
        value=${value}
        required
      />
    </label>
  `;
}
