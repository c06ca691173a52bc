// Questions and small forms, in the browser's own modal dialog.

import { notify } from "./remote.js";
import { DIALOG_STYLES, SHARED_STYLES } from "./styles.js";
import { say } from "./text.js";
import { LitElement, html, nothing, render } from "./vendor/lit.js";

const PATIENCE_MS = 1500;

/**
 * Holds a dialog and its styles. It is not inside the card, since Home Assistant builds
 * its cards anew when a lost connection returns.
 */
class DialogHost extends LitElement {
  static styles = [SHARED_STYLES, DIALOG_STYLES];
}
customElements.define("spi-led-strip-dialog", DialogHost);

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
 * @param {Question} question
 * @returns {Promise<boolean>}
 */
export function ask({ heading, body, confirm, check, submit }) {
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
      else notify(message);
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
  const host = document.body.appendChild(new DialogHost());
  host.renderRoot.append(dialog);
  const leave = () => dialog.close();
  addEventListener("popstate", leave);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      removeEventListener("popstate", leave);
      host.remove();
      resolve(dialog.returnValue === "yes");
    };
  });
}
