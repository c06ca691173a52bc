// The card's fixed markup. Names and other users' text are only ever set as text.

export const TEMPLATE = `
<style>
  :host { display: block; }
  [hidden] { display: none !important; }
  ha-card {
    box-sizing: border-box; height: 100%; padding: 8px 12px 12px;
    display: flex; flex-direction: column; gap: 8px;
  }
  header { display: flex; align-items: center; gap: 8px; min-height: 40px; }
  h2 {
    flex: 1; margin: 0 0 0 4px; font-size: 16px; font-weight: 500;
    color: var(--primary-text-color);
  }
  h2, .segment span { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
  #status, #problem { font-size: 13px; color: var(--secondary-text-color); }
  #problem { margin: 0 4px; overflow-wrap: anywhere; }
  button {
    font: inherit; color: inherit; border: 0; padding: 0; cursor: pointer;
    background: none; -webkit-tap-highlight-color: transparent;
  }
  button:disabled { cursor: default; opacity: 0.4; }
  :focus-visible { outline: 2px solid var(--primary-color); outline-offset: 2px; }
  header button {
    flex: none; width: 40px; height: 40px; border-radius: 50%;
    color: var(--secondary-text-color); --mdc-icon-size: 22px;
  }
  header button + button { margin-left: -8px; }
  header button[aria-pressed="true"] {
    color: var(--text-primary-color); background: var(--primary-color);
  }
  #surfaces { display: grid; grid-template-columns: 100%; gap: 8px; }
  .leds { display: block; width: 100%; height: 0; cursor: pointer; border-radius: 4px; }
  .painting .leds { cursor: crosshair; touch-action: none; }
  .dead .leds { opacity: 0.35; }
  #segments { display: flex; flex-wrap: wrap; gap: 6px; }
  .segment {
    display: flex; align-items: center; gap: 8px; max-width: 100%; height: 32px;
    padding: 0 12px; border-radius: 16px; font-size: 13px;
    color: var(--secondary-text-color); box-shadow: inset 0 0 0 1px var(--divider-color);
  }
  .segment::before {
    content: ""; flex: none; box-sizing: border-box; width: 10px; height: 10px;
    border: 2px solid var(--mark); border-radius: 50%;
  }
  .segment.on {
    color: var(--primary-text-color); box-shadow: none;
    background: color-mix(in srgb, var(--mark) 16%, transparent);
  }
  .segment.on::before { background: var(--mark); }
  .segment[aria-pressed="true"] { box-shadow: inset 0 0 0 2px var(--primary-color); }
  .swatch {
    position: relative; box-sizing: border-box; flex: 0 1 32px; aspect-ratio: 1;
    border-radius: 50%; border: 1px solid var(--divider-color);
    color: white; --mdc-icon-size: 18px; background-origin: border-box;
  }
  .swatch[aria-pressed="true"], .swatch.chosen, .swatch:focus-within {
    box-shadow: 0 0 0 2px var(--card-background-color), 0 0 0 4px var(--primary-color);
  }
  #swatches { display: flex; align-items: center; gap: 8px; padding: 4px; }
  label.swatch { background-image: conic-gradient(red, yellow, lime, cyan, blue, magenta, red); }
  label.swatch input {
    position: absolute; inset: 0; width: 100%; height: 100%; opacity: 0; cursor: pointer;
  }
  form { display: flex; gap: 8px; margin: 4px 4px 0; }
  form input {
    flex: 1; min-width: 0; max-width: 240px; height: 32px; padding: 0 12px;
    font: inherit; color: inherit; background: none;
    border: 1px solid var(--divider-color); border-radius: 16px;
  }
  form button { padding: 0 12px; font-weight: 500; color: var(--primary-color); }
  #picker { display: grid; gap: 12px; font-size: 13px; color: var(--secondary-text-color); }
  .tiles {
    display: grid; grid-template-columns: repeat(auto-fill, minmax(88px, 1fr)); gap: 2px;
    overflow-y: auto; scrollbar-width: thin; padding-top: 8px;
    border-top: 1px solid var(--divider-color);
  }
  #effects { max-height: 250px; }
  #palettes { max-height: 118px; }
  .tiles button {
    align-self: start; min-width: 0; padding: 6px 6px 4px; border-radius: 8px; font-size: 12px;
    outline-offset: -2px;
  }
  .tiles button[aria-pressed="true"] {
    color: var(--primary-text-color); box-shadow: inset 0 0 0 2px var(--primary-color);
  }
  .tiles canvas, .tiles i {
    display: block; width: 100%; height: 20px; margin-bottom: 2px; border-radius: 4px;
    image-rendering: pixelated; outline: 1px solid var(--divider-color);
  }
  .tiles canvas:not([height="1"]) { height: auto; max-height: 56px; object-fit: contain; outline: 0; }
  .tiles i {
    height: 14px;
    background: repeating-linear-gradient(-45deg, var(--divider-color) 0 4px, transparent 4px 8px);
  }
  .tiles span {
    display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 2;
    overflow: hidden; overflow-wrap: anywhere;
  }
  .row { display: grid; grid-template-columns: 76px 1fr; align-items: center; margin: 0 6px; }
  .row > input { min-width: 0; height: 24px; margin: 0; accent-color: var(--primary-color); }
  #own > div { display: flex; flex-wrap: wrap; gap: 6px; }
  #own input, #own button {
    box-sizing: border-box; width: 32px; height: 32px; padding: 0; font-size: 18px;
    border: 1px solid var(--divider-color); border-radius: 50%; overflow: hidden; cursor: pointer;
  }
  #own ::-webkit-color-swatch-wrapper { padding: 0; }
  #own ::-webkit-color-swatch { border: 0; }
  #own ::-moz-color-swatch { border: 0; }
</style>
<ha-card>
  <header>
    <h2></h2>
    <span id="status" role="status"></span>
    <button id="pick" data-name="effects" aria-pressed="false"><ha-icon icon="mdi:creation"></ha-icon></button>
    <button id="paint" data-name="paint" aria-pressed="false"><ha-icon icon="mdi:brush"></ha-icon></button>
  </header>
  <p id="problem" role="alert" hidden></p>
  <div id="surfaces"></div>
  <div id="paintbox" hidden>
    <div id="swatches"><label class="swatch"><input type="color" data-name="other_color"></label></div>
    <form>
      <input type="text" required maxlength="64" data-name="picture_name">
      <button data-text="save"></button>
    </form>
  </div>
  <div id="segments"></div>
  <div id="picker" hidden>
    <div id="effects" data-name="effects" class="tiles" role="group"></div>
    <div id="palettes" data-name="palettes" class="tiles" role="group"></div>
    <div id="own" class="row" hidden><span data-text="own_colors"></span><div></div></div>
    <label class="row"><span data-text="speed"></span><input type="range" name="speed"></label>
    <label class="row"><span data-text="intensity"></span><input type="range" name="intensity"></label>
  </div>
</ha-card>`;
