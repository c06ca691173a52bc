// One moment of a strip: its feed and its lights' states, and what follows from both.

import { isCovered, overlap, pixelAt, topFirst } from "./segments.js";

/** @import { Feed } from "./feed.js" */
/** @import { Hass, Segment } from "./types.js" */

export class Strip {
  /**
   * @param {Hass} hass
   * @param {Feed} feed
   */
  constructor(hass, feed) {
    const all = feed.layout?.segments ?? [];
    this.hass = hass;
    this.feed = feed;
    this.isLive = feed.status === "live";
    /** Oldest first, without those whose light is disabled. */
    this.segments = all.filter(({ entity_id }) => hass.states[entity_id]);
    this.matrices = all.filter(({ width }) => width);
    // A strip that is all panels has no need of the line that they fold up from.
    this.hasLine = !isCovered(this.matrices, feed.layout?.led_count ?? 0);
    this.topFirst = topFirst(this.segments);
  }

  /** @param {string} light */
  nameOf(light) {
    return this.hass.states[light]?.attributes.friendly_name ?? "";
  }

  /** @param {Segment} segment */
  isOn({ entity_id }) {
    return this.hass.states[entity_id]?.state === "on";
  }

  /**
   * Whether a segment is on, with paint as its effect.
   * @param {Segment} segment
   */
  showsPaint(segment) {
    return (
      this.isOn(segment) && this.feed.looks[segment.entity_id]?.effect === "pixels"
    );
  }

  /**
   * The segments that the user may change, or with `toPaint` may paint on.
   * @param {boolean} toPaint
   */
  choices(toPaint) {
    return this.segments.filter(
      (each) =>
        this.feed.looks[each.entity_id]?.may_control &&
        (!toPaint || each.width || this.hasLine),
    );
  }

  /**
   * The segment that the tools open on.
   * @param {string} light The card's own.
   * @param {"pick" | "paint"} mode
   * @returns {Segment | undefined}
   */
  first(light, mode) {
    const choices = topFirst(this.choices(mode === "paint"));
    const own = choices.find(({ entity_id }) => entity_id === light);
    const seen = choices.filter((each) => this.isOn(each) && !this.#isHidden(each));
    const unsaved = seen.find(
      (each) =>
        this.showsPaint(each) && this.feed.looks[each.entity_id]?.paint === "unsaved",
    );
    return (
      (mode === "paint" ? unsaved : undefined) ??
      seen.find((each) => each === own) ??
      seen[0] ??
      (this.hasLine || own?.width ? own : undefined) ??
      choices[0]
    );
  }

  /**
   * The segments that are on, and hide some of a segment's LEDs.
   * @param {Segment} segment
   */
  over(segment) {
    return this.topFirst
      .slice(0, this.topFirst.indexOf(segment))
      .filter((each) => this.isOn(each) && !each.see_through && overlap(each, segment));
  }

  /**
   * Returns a function that gives a segment's pixel at an LED, or -1 if none is seen.
   * @param {Segment} segment
   * @returns {(led: number) => number}
   */
  seenPixels(segment) {
    const over = this.over(segment);
    return (led) =>
      over.some((each) => pixelAt(each, led) >= 0) ? -1 : pixelAt(segment, led);
  }

  /** @param {Segment} segment */
  #isHidden(segment) {
    const pixel = this.seenPixels(segment);
    for (let led = segment.start; led < segment.start + segment.length; led++) {
      if (pixel(led) >= 0) return false;
    }
    return true;
  }
}
