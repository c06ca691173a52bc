// Questions and small forms, in the browser's own modal dialog.

import { fire } from "./remote.js";
import { say } from "./text.js";
import { html, nothing, render } from "./vendor/lit.js";

const PATIENCE_MS = 1500;

/**
 * @typedef {object} Question
 * @property {string} heading
 * @property {unknown} body Text, or a form's fields.
 * @property {string} confirm The words on the button that says yes.
 * @property {(fields: FormData) => Promise<boolean>} [check] It may ask a further
 *   question. The dialog stays open if this resolves to false.
 * @property {(fields: FormData) => Promise<unknown>} [submit] The dialog stays open if
 *   this rejects, and shows the error.
 */

/**
 * Asks a question, and resolves to whether it was confirmed and carried out.
 * @param {HTMLElement} card The dialog goes into its shadow root, for its styles.
 * @param {Question} question
 * @returns {Promise<boolean>}
 */
export function ask(card, { heading, body, confirm, check, submit }) {
  const dialog = document.createElement("dialog");
  let isBusy = false;

  /** @param {SubmitEvent} event */
  async function onSubmit(event) {
    event.preventDefault();
    if (isBusy) return;
    isBusy = true;
    const fields = new FormData(/** @type {HTMLFormElement} */ (event.target));
    if (!check || (await check(fields))) await send(fields);
    isBusy = false;
  }

  /** @param {FormData} fields */
  async function send(fields) {
    const timer = setTimeout(() => show("", true), PATIENCE_MS);
    try {
      await submit?.(fields);
      dialog.close("yes");
    } catch (error) {
      const { message } = /** @type {Error} */ (error);
      // It may have been closed while it waited.
      if (dialog.open) show(message);
      else fire(card, "hass-notification", { message });
    } finally {
      clearTimeout(timer);
    }
  }

  /**
   * @param {string} error
   * @param {boolean} isSlow Whether it has been sent, and so cannot be cancelled.
   */
  function show(error, isSlow = false) {
    const form = html`
      <form @submit=${onSubmit}>
        <h3>${heading}</h3>
        ${typeof body === "string" ? html`<p>${body}</p>` : body}
        ${error ? html`<p class="error" role="alert">${error}</p>` : nothing}
        ${isSlow ? html`<p role="status">${say("still_saving")}</p>` : nothing}
        <footer>
          <button type="button" class="text" @click=${() => dialog.close()}>
            ${say(isSlow ? "close" : "cancel")}
          </button>
          <button class="text filled" aria-disabled=${isSlow ? true : nothing}>
            ${confirm}
          </button>
        </footer>
      </form>
    `;
    render(form, dialog);
  }

  show("");
  dialog.ariaLabel = heading;
  // Home Assistant takes a letter that is typed in a list for one of its shortcuts.
  dialog.onkeydown = (event) => event.stopPropagation();
  card.shadowRoot?.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      resolve(dialog.returnValue === "yes");
    };
  });
}
