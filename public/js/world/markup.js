// The parts of <leash-world>.
import { zoomButtons } from "../diagram/zoom-buttons.js";

export const markup = `
  <div class="view">
    <div class="frame" tabindex="0" role="application" aria-roledescription="map" aria-describedby="help"></div>
    <div class="tools">${zoomButtons}</div>
  </div>
  <div class="side"><slot></slot><ul class="key" aria-label="Key"></ul></div>
  <p class="status"><span class="said" aria-live="polite"></span><span class="pointed"></span><span id="help"></span></p>`;
