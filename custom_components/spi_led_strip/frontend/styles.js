// The look of the card and its tools, in the colors of Home Assistant's theme.

import { css } from "./vendor/lit.js";

export const SHARED_STYLES = css`
  :host {
    display: block;
    min-width: 0;
  }
  :focus-visible {
    outline: 2px solid var(--primary-color);
    outline-offset: 2px;
  }
  p,
  h3 {
    margin: 0;
  }
  button {
    font: inherit;
    color: inherit;
    border: 0;
    padding: 0;
    cursor: pointer;
    background: none;
    -webkit-tap-highlight-color: transparent;
  }
  :is(button, input):disabled,
  [aria-disabled] {
    cursor: default;
    opacity: 0.4;
  }
  ha-icon {
    display: flex;
  }
  input,
  select {
    box-sizing: border-box;
    min-width: 0;
    accent-color: var(--primary-color);
  }
  input[type="text"],
  input[type="number"],
  select {
    height: 40px;
    padding: 0 12px;
    font: inherit;
    color: var(--primary-text-color);
    background: var(--card-background-color);
    border: 1px solid var(--divider-color);
    border-radius: 8px;
  }
  input[type="range"] {
    height: 32px;
    margin: 0;
  }
  .note {
    font-size: 13px;
    color: var(--secondary-text-color);
    overflow-wrap: anywhere;
  }
  .wrap {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 6px;
  }
  .round {
    flex: none;
    display: grid;
    place-items: center;
    width: 40px;
    height: 40px;
    border-radius: 50%;
    color: var(--secondary-text-color);
    --mdc-icon-size: 22px;
  }
  .text {
    flex: none;
    display: flex;
    align-items: center;
    gap: 6px;
    min-height: 40px;
    max-width: 100%;
    padding: 0 8px;
    border-radius: 20px;
    font-size: 14px;
    font-weight: 500;
    color: var(--primary-color);
    --mdc-icon-size: 18px;
  }
  .round[aria-pressed="true"],
  .filled {
    color: var(--text-primary-color);
    background: var(--primary-color);
  }
  .swatch {
    box-sizing: border-box;
    flex: none;
    width: 32px;
    height: 32px;
    padding: 0;
    overflow: hidden;
    cursor: pointer;
    border: 1px solid var(--divider-color);
    border-radius: 50%;
  }
  ::-webkit-color-swatch-wrapper {
    padding: 0;
  }
  ::-webkit-color-swatch {
    border: 0;
  }
  ::-moz-color-swatch {
    border: 0;
  }
  .offer {
    display: flex;
    align-items: center;
    padding: 4px;
    border-radius: 8px;
    background: var(--secondary-background-color);
  }
  .offer .note {
    flex: 1;
  }
  .offer .text {
    max-width: 50%;
  }
`;

export const CARD_STYLES = css`
  :host {
    height: 100%;
  }
  ha-card {
    box-sizing: border-box;
    height: 100%;
    display: flex;
    flex-direction: column;
    overflow: hidden;
  }
  header {
    flex: none;
    display: flex;
    align-items: center;
    min-height: 40px;
    padding: 8px 12px 4px 16px;
  }
  h2 {
    flex: 1;
    margin: 0;
    font-size: 16px;
    font-weight: 500;
    color: var(--primary-text-color);
  }
  h2,
  .segment span {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  [role="status"] {
    margin: 0 8px;
    font-size: 13px;
    color: var(--secondary-text-color);
  }
  .body {
    display: grid;
    grid-template-columns: 100%;
    align-content: start;
    gap: 8px;
    padding: 4px 12px 12px;
    overflow: hidden auto;
    scrollbar-width: thin;
  }
  .body > p {
    margin: 0 4px;
  }
  .dead spi-led-strip-leds {
    opacity: 0.35;
  }
  .segment {
    display: flex;
    align-items: center;
    gap: 8px;
    max-width: 100%;
    height: 32px;
    padding: 0 12px;
    border-radius: 16px;
    font-size: 13px;
    color: var(--secondary-text-color);
    box-shadow: inset 0 0 0 1px var(--divider-color);
  }
  .segment::before {
    content: "";
    flex: none;
    box-sizing: border-box;
    width: 10px;
    height: 10px;
    border: 2px solid var(--mark);
    border-radius: 50%;
  }
  .segment.on {
    color: var(--primary-text-color);
    box-shadow: none;
    background: color-mix(in srgb, var(--mark) 16%, transparent);
  }
  .segment.on::before {
    background: var(--mark);
  }
  .segment[aria-pressed="true"] {
    box-shadow: inset 0 0 0 2px var(--primary-color);
  }
`;

export const DIALOG_STYLES = css`
  dialog {
    box-sizing: border-box;
    width: 360px;
    padding: 20px;
    border: 1px solid var(--divider-color);
    border-radius: 20px;
    color: var(--primary-text-color);
    background: var(--card-background-color);
    overflow-wrap: anywhere;
  }
  dialog::backdrop {
    background: rgb(0 0 0 / 0.5);
  }
  form {
    display: grid;
    grid-template-columns: 100%;
    gap: 12px;
  }
  form h3 {
    font-size: 20px;
    font-weight: 400;
    line-height: 1.3;
  }
  form label {
    display: grid;
    align-content: end;
    gap: 4px;
    font-size: 13px;
    color: var(--secondary-text-color);
  }
  form label input[name] {
    font-size: 16px;
  }
  .pair input {
    width: 100%;
  }
  form .check {
    display: flex;
    align-items: center;
    gap: 8px;
    font-size: inherit;
    color: inherit;
  }
  .check input {
    width: 20px;
    height: 20px;
    margin: 0;
  }
  .pair {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 12px;
  }
  .error {
    color: var(--error-color);
  }
  footer {
    display: flex;
    flex-wrap: wrap;
    justify-content: end;
    gap: 8px;
  }
  footer .text {
    padding: 0 16px;
  }
`;

export const PICKER_STYLES = css`
  :host {
    display: grid;
    grid-template-columns: 100%;
    gap: 8px;
    font-size: 13px;
    color: var(--secondary-text-color);
  }
  .light {
    display: flex;
    align-items: center;
    gap: 8px;
  }
  .light > input:not(.swatch),
  .temperature {
    flex: 1;
    width: 0;
  }
  .light > .round:first-child[aria-pressed="false"] {
    box-shadow: inset 0 0 0 1px var(--divider-color);
  }
  .light > .round:last-child {
    margin: 0 -8px 0 -4px;
  }
  .temperature input {
    display: block;
    width: 100%;
    appearance: none;
    background: linear-gradient(to right, #ffa757, #d6e4ff) center / 100% 8px no-repeat;
  }
  h3 {
    padding: 6px 6px 2px;
    font-size: 13px;
    font-weight: 500;
    color: var(--primary-text-color);
  }
  section > .note {
    margin: 0 6px 4px;
    font-size: 12px;
  }
  .list {
    overflow-y: auto;
    scrollbar-width: thin;
  }
  .choices {
    height: 264px;
    border-block: 1px solid var(--divider-color);
  }
  .choices h3 {
    position: sticky;
    top: 0;
    z-index: 1;
    background: var(--ha-card-background, var(--card-background-color));
  }
  .palettes {
    height: 118px;
    border-bottom: 1px solid var(--divider-color);
  }
  .tiles {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(var(--tile-width, 84px), 1fr));
    gap: 2px;
  }
  /* Names in the other languages are often one long word. */
  .list:not(:lang(en)) {
    --tile-width: 104px;
  }
  .tiles button {
    position: relative;
    align-self: start;
    min-width: 0;
    padding: 6px 6px 4px;
    border-radius: 8px;
    font-size: 12px;
    outline-offset: -2px;
    scroll-margin-top: 28px;
  }
  .tiles [aria-pressed="true"] {
    color: var(--primary-text-color);
    box-shadow: inset 0 0 0 2px var(--primary-color);
  }
  .tiles canvas,
  .tiles i {
    display: block;
    width: 100%;
    height: 20px;
    margin-bottom: 2px;
    border-radius: 4px;
    image-rendering: pixelated;
    outline: 1px solid var(--divider-color);
  }
  .tiles canvas:not([height="1"]) {
    height: auto;
    max-height: 56px;
    object-fit: contain;
    outline: 0;
  }
  .tiles i {
    height: 14px;
    background: repeating-linear-gradient(
      -45deg,
      var(--divider-color) 0 4px,
      transparent 4px 8px
    );
  }
  .tiles span {
    display: -webkit-box;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    hyphens: auto;
    overflow: hidden;
    overflow-wrap: anywhere;
  }
  .tiles ha-icon {
    position: absolute;
    top: 2px;
    right: 2px;
    padding: 5px;
    border-radius: 50%;
    color: white;
    background: var(--error-color);
    --mdc-icon-size: 18px;
  }
  .settings {
    display: grid;
    grid-template-columns: auto 1fr;
    align-items: center;
    gap: 2px 12px;
    margin: 0 6px;
  }
  fieldset {
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }
  fieldset .round {
    width: 32px;
    height: 32px;
    box-shadow: inset 0 0 0 1px var(--divider-color);
    --mdc-icon-size: 18px;
  }
  .buttons {
    margin: -4px -4px -8px -2px;
    gap: 0;
  }
  .buttons > :last-child {
    margin-left: auto;
  }
`;

export const PAINTBOX_STYLES = css`
  :host {
    display: grid;
    grid-template-columns: 100%;
    gap: 4px;
  }
  .note {
    margin: 0 4px;
  }
  .wrap {
    gap: 0 4px;
  }
  .swatches {
    display: flex;
    align-items: center;
    gap: 8px;
    padding: 4px;
  }
  .swatch {
    position: relative;
    flex: 0 1 32px;
    height: auto;
    aspect-ratio: 1;
    display: grid;
    place-items: center;
    color: white;
    --mdc-icon-size: 18px;
  }
  .swatch[aria-pressed="true"],
  .swatch.chosen,
  .swatch:focus-within {
    box-shadow:
      0 0 0 2px var(--card-background-color),
      0 0 0 4px var(--primary-color);
  }
  .other {
    background: conic-gradient(red, yellow, lime, cyan, blue, magenta, red) border-box;
  }
  .other input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    opacity: 0;
    cursor: pointer;
  }
`;
