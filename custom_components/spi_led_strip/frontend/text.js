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
  return fill(texts[key], values);
}

/**
 * Returns a text as `say` does, but in another language than the page's.
 * @param {string} tag
 * @param {string} key
 * @param {Record<string, string | number>} values
 */
export async function sayIn(tag, key, values) {
  return fill((await textsOf(tag))[key], values);
}

/**
 * @param {string | undefined} text
 * @param {Record<string, string | number>} values
 */
function fill(text, values) {
  return (text ?? "").replace(/{(\w+)}/g, (_, name) => String(values[name])).trim();
}

async function follow() {
  const tag = page.lang;
  const theirs = await textsOf(tag);
  if (tag !== page.lang) return;
  texts = theirs;
  language.dispatchEvent(new Event("change"));
}

/**
 * Returns every text, from English where a language lacks it.
 * @param {string} tag
 * @returns {Promise<Record<string, string>>}
 */
async function textsOf(tag) {
  const [code] = tag.split("-");
  // A region's own file, such as `pt-BR`, lies over its language's.
  const names = [...new Set([code, tag])].filter((each) => each && each !== "en");
  return Object.assign({}, english, ...(await Promise.all(names.map(load))));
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
