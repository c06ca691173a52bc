// Questions and small forms, in the browser's own modal dialog.

import { say } from "./text.js";
import { html, nothing, render } from "./vendor/lit.js";

/**
 * @typedef {object} Question
 * @property {string} heading
 * @property {unknown} body Text, or a form's fields.
 * @property {string} confirm The words on the button that says yes.
 * @property {(fields: FormData) => Promise<unknown>} [submit] The dialog stays open if
 *   this resolves to false, and also if it rejects, whose error it shows.
 */

/**
 * Asks a question, and resolves to whether it was confirmed and carried out.
 * @param {HTMLElement} card The dialog goes into its shadow root, for its styles.
 * @param {Question} question
 * @returns {Promise<boolean>}
 */
export function ask(card, { heading, body, confirm, submit }) {
  const dialog = document.createElement("dialog");
  let isBusy = false;

  /** @param {SubmitEvent} event */
  async function onSubmit(event) {
    event.preventDefault();
    if (isBusy) return;
    isBusy = true;
    try {
      const fields = new FormData(/** @type {HTMLFormElement} */ (event.target));
      if ((await submit?.(fields)) !== false) dialog.close("yes");
    } catch (error) {
      show(/** @type {Error} */ (error).message);
    } finally {
      isBusy = false;
    }
  }

  /** @param {string} error */
  function show(error) {
    const form = html`
      <form @submit=${onSubmit}>
        <h3>${heading}</h3>
        ${typeof body === "string" ? html`<p>${body}</p>` : body}
        ${error ? html`<p class="error" role="alert">${error}</p>` : nothing}
        <footer>
          <button type="button" class="text" @click=${() => dialog.close()}>
            ${say("cancel")}
          </button>
          <button class="text filled">${confirm}</button>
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
