// The steps of a playlist, which can be added, moved and removed.

import { iconButton, textButton } from "./controls.js";
import { labelled } from "./choices.js";
import { SHARED_STYLES } from "./styles.js";
import { say } from "./text.js";
import { LitElement, css, html, nothing, repeat } from "./vendor/lit.js";

/** @import { Remote } from "./remote.js" */
/** @import { Choice } from "./types.js" */

export class Steps extends LitElement {
  static styles = [
    SHARED_STYLES,
    css`
      :host {
        display: grid;
        gap: 4px;
      }
      ol {
        margin: 0;
        padding: 0;
      }
      li {
        display: flex;
        align-items: center;
      }
      li span {
        flex: 1;
        overflow-wrap: anywhere;
      }
      .wrap {
        flex-wrap: nowrap;
      }
      select {
        flex: 1;
      }
    `,
  ];

  /** @type {Remote | undefined} */
  remote;
  /** @type {Choice[]} */
  choices = [];
  /** @type {{ name: string }[]} As objects, since a name may come twice. */
  #steps = [];

  get names() {
    return this.#steps.map(({ name }) => name);
  }

  set names(names) {
    this.#set(names.map((name) => ({ name })));
  }

  render() {
    if (!this.remote) return nothing;
    const offered = labelled(this.remote, this.choices);
    /** @param {string} kind */
    const options = (kind) =>
      offered
        .filter((each) => each.kind === kind)
        .map(({ name, label }) => html`<option value=${name}>${label}</option>`);
    const select = () =>
      /** @type {HTMLSelectElement} */ (this.renderRoot.querySelector("select"));
    /** @param {string} name */
    const labelOf = (name) => offered.find((each) => each.name === name)?.label ?? name;
    return html`
      <span class="note">${say("steps")}</span>
      <ol>
        ${repeat(
          this.#steps,
          (step) => step,
          (step, at) => html`
            <li>
              <span>${at + 1}. ${labelOf(step.name)}</span>
              ${iconButton(
                "arrow-up",
                say("move_up", { name: labelOf(step.name) }),
                () =>
                  this.#set(
                    this.#steps.with(at - 1, step).with(at, this.#steps[at - 1]),
                  ),
                { enabled: at > 0 },
              )}
              ${iconButton(
                "close",
                say("remove_step", { name: labelOf(step.name) }),
                () => {
                  this.#set(this.#steps.filter((each) => each !== step));
                  select().focus();
                },
              )}
            </li>
          `,
        )}
      </ol>
      <div class="wrap">
        <select aria-label=${say("next_step")}>
          <optgroup label=${say("presets")}>${options("preset")}</optgroup>
          <optgroup label=${say("effects")}>${options("effect")}</optgroup>
        </select>
        ${textButton("plus", say("add_step"), () =>
          this.#set([...this.#steps, { name: select().value }]),
        )}
      </div>
    `;
  }

  /** @param {{ name: string }[]} steps */
  #set(steps) {
    this.#steps = steps;
    this.requestUpdate();
  }
}

customElements.define("spi-led-strip-steps", Steps);
