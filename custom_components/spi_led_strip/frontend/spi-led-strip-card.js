// The module that Home Assistant loads. It defines the card, and lists it in the editor.

import { suggestion } from "./config.js";
import { say } from "./text.js";

const TAG = "spi-led-strip-card";

// Home Assistant swaps the element registry and `HTMLElement` as it loads. An element
// that was defined before that, or that extends the old class, would be lost.
await customElements.whenDefined("home-assistant");

if (!customElements.get(TAG)) {
  const { Card } = await import("./card.js");
  customElements.define(TAG, Card);
  const page = /** @type {{ customCards?: object[] }} */ (window);
  (page.customCards ??= []).push({
    type: TAG,
    preview: true,
    getEntitySuggestion: suggestion,
    // The page's language is not known yet, and may change.
    get name() {
      return say("name");
    },
    get description() {
      return say("description");
    },
  });
}
