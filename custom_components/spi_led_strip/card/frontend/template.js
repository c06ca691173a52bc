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
  #paint {
    flex: none; width: 40px; height: 40px; border-radius: 50%;
    color: var(--secondary-text-color); --mdc-icon-size: 22px;
  }
  #paint[aria-pressed="true"] {
    color: var(--text-primary-color); background: var(--primary-color);
  }
  canvas { display: block; width: 100%; height: 0; cursor: pointer; border-radius: 4px; }
  .painting canvas { cursor: crosshair; touch-action: none; }
  .dead canvas { opacity: 0.35; }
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
</style>
<ha-card>
  <header>
    <h2></h2>
    <span id="status" role="status"></span>
    <button id="paint" aria-pressed="false"><ha-icon icon="mdi:brush"></ha-icon></button>
  </header>
  <p id="problem" role="alert" hidden></p>
  <canvas tabindex="0" role="slider" aria-valuemin="0"></canvas>
  <div id="swatches" hidden><label class="swatch"><input type="color"></label></div>
  <div id="segments"></div>
</ha-card>`;
