// Says what hides the chosen segment, for the picker and the paint tools.

import { textButton } from "./controls.js";
import { say } from "./text.js";
import { html, nothing } from "./vendor/lit.js";

/** @import { Remote } from "./remote.js" */

/**
 * Names the segments and streams that lie over some of it, and offers to turn them off.
 * @param {Remote} remote
 */
export function coverNote(remote) {
  const { strip, segment, look } = remote;
  const over = strip.over(segment);
  const lights = [...Object.keys(look.streams), ...over.map((each) => each.entity_id)];
  if (!lights.length) return nothing;
  const names = lights.map((light) => strip.nameOf(light)).join(", ");
  const mayTurnOff =
    Object.values(look.streams).every(Boolean) &&
    over.every((each) => strip.choices(false).includes(each));
  const turnOff = () => remote.change("light.turn_off", {}, lights);
  return html`
    <div class="offer">
      <p class="note">${say("covered", { segments: names })}</p>
      ${mayTurnOff ? textButton("power", say("turn_off"), turnOff) : nothing}
    </div>
  `;
}
