// What a segment can show by name, as the picker lists it.

import { DOMAIN } from "./remote.js";
import { say } from "./text.js";

/** @import { Remote } from "./remote.js" */
/** @import { Choice, Choices } from "./types.js" */

// Dragging through a color wheel changes the light many times a second.
const GATHER_MS = 250;

/**
 * Returns choices with their labels, in the alphabet of the user's language.
 *
 * "No effect" comes first. The segment's own image and paint count as pictures, and
 * the paint is listed only while it is unsaved.
 * @param {Remote} remote
 * @param {Choice[]} choices
 */
export function labelled(remote, choices) {
  const { compare } = new Intl.Collator(document.documentElement.lang || undefined, {
    numeric: true,
  });
  const all = choices.flatMap((choice) => {
    const { name, kind } = choice;
    if (kind !== "effect") return { ...choice, label: name, rank: 1 };
    if (name === "off") return { ...choice, label: say("no_effect"), rank: 0 };
    if (name === "image") {
      return { ...choice, kind: "paint", label: remote.label(name), rank: 0 };
    }
    if (name !== "pixels") return { ...choice, label: remote.label(name), rank: 1 };
    if (remote.look.paint !== "unsaved") return [];
    return { ...choice, kind: "paint", label: say("unsaved_painting"), rank: 0 };
  });
  return all.sort((a, b) => a.rank - b.rank || compare(a.label, b.label));
}

/** Fetches a segment's choices, and fetches them again when their previews would differ. */
export class ChoiceLoader {
  /** @type {Choices | undefined} */
  choices;
  #onChange;
  #light = "";
  /** What the previews were last asked for with. */
  #asked = "";
  #timer = 0;

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.#onChange = onChange;
  }

  /** @param {Remote} remote */
  follow(remote) {
    const { light, look, state } = remote;
    const { effect, effect_list: names, rgb_color: color } = state.attributes;
    // A preset that is saved anew becomes the effect, which is how that is noticed.
    const preset = effect === look.effect ? "" : effect;
    const { palette, colors, text, paint, image } = look;
    const inputs = [light, names, color, preset, palette, colors, text, paint, image];
    const asked = JSON.stringify(inputs);
    if (asked === this.#asked) return;
    if (light !== this.#light) this.choices = undefined;
    this.stop();
    this.#timer = setTimeout(
      () => this.#ask(remote, asked),
      this.choices ? GATHER_MS : 0,
    );
    [this.#light, this.#asked] = [light, asked];
  }

  stop() {
    clearTimeout(this.#timer);
    this.#asked = "";
  }

  /**
   * @param {Remote} remote
   * @param {string} asked
   */
  async #ask(remote, asked) {
    const choices = await remote
      .send({ type: `${DOMAIN}/choices`, entity_id: remote.light })
      // The strip has gone away, and the card closes the picker for that.
      .catch(() => undefined);
    if (asked !== this.#asked) return;
    this.choices = /** @type {Choices | undefined} */ (choices);
    this.#onChange();
  }
}
