// The card's words, in the language of the page. They come from `languages/`.

import { setText } from "./dom.js";

/** Fires `change` when the words are in another language. */
export const language = new EventTarget();

const page = document.documentElement;
const english = await load("en");
let texts = english;

new MutationObserver(follow).observe(page, { attributeFilter: ["lang"] });
await follow();

/**
 * Returns a text with its placeholders filled, or "" if there is no such text.
 * @param {string} key
 * @param {Record<string, string | number>} values
 */
export function say(key, values = {}) {
  return (texts[key] ?? "")
    .replace(/{(\w+)}/g, (_, name) => String(values[name]))
    .trim();
}

/**
 * Writes the text that each element asks for. `data-text` is shown, and `data-name` names
 * a control that has no words of its own.
 * @param {ParentNode} root
 */
export function label(root) {
  for (const each of root.querySelectorAll("[data-text]")) {
    setText(each, say(each.getAttribute("data-text") ?? ""));
  }
  for (const each of root.querySelectorAll("[data-name]")) {
    const name = say(each.getAttribute("data-name") ?? "");
    each.ariaLabel = name;
    if (each.matches("button, [type=color]")) each.setAttribute("title", name);
    if (each.matches("[type=text]")) each.setAttribute("placeholder", name);
  }
}

async function follow() {
  const tag = page.lang;
  const [code] = tag.split("-");
  // A region's own file, such as `pt-BR`, lies over its language's.
  const names = [...new Set([code, tag])].filter((each) => each && each !== "en");
  const theirs = await Promise.all(names.map(load));
  if (tag !== page.lang) return;
  texts = Object.assign({}, english, ...theirs);
  language.dispatchEvent(new Event("change"));
}

/**
 * Returns a language's texts, or none if we lack it.
 * @param {string} code
 * @returns {Promise<Record<string, string>>}
 */
function load(code) {
  return fetch(new URL(`languages/${code}.json`, import.meta.url))
    .then((response) => response.json())
    .catch(() => ({}));
}
