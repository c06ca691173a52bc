// The card's words, in the language of the page. They come from `languages/`.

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
