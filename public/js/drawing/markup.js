// The parts of <leash-drawing>. A button's value is an action, and a field's name is a gesture of package sketch.

/** @type {(path: string) => string} */
const icon = (path) => `<svg class="icon" viewBox="0 0 20 20" aria-hidden="true"><path d="${path}"/></svg>`;
const plus = icon("M10 4v12M4 10h12");

/** @type {(action: string, name: string, path: string) => string} */
const tool = (action, name, path) => `<button class="button small" value="${action}" title="${name}" aria-label="${name}">${icon(path)}</button>`;

/** @type {(gesture: string, label: string, more?: string) => string} */
const field = (gesture, label, more = "") =>
  `<label class="text ${gesture}">${label} <input name="${gesture}" autocomplete="off" autocapitalize="off" spellcheck="false" enterkeyhint="done" ${more}></label>`;

/** @type {(gesture: string, label: string, title: string) => string} */
const check = (gesture, label, title) => `<label class="check ${gesture}" title="${title}"><input type="checkbox" name="${gesture}"> ${label}</label>`;

/** @type {(action: string, name: string) => string} */
const bin = (action, name) =>
  `<button class="button quiet small danger" value="${action}" title="${name}" aria-label="${name}">${icon("M3.5 5.5h13M8 5.5v-2h4v2M5 5.5l.8 11h8.4l.8-11")}</button>`;

export const markup = `
  <div class="bar">
    <div class="tabs" role="group" aria-label="Components"></div>
    <button class="button quiet small" value="addPlant" aria-label="Add a plant" title="Add a plant: what can happen">${plus}Plant</button>
    <button class="button quiet small" value="addSpec" aria-label="Add a spec" title="Add a spec: what may happen">${plus}Spec</button>
    <span class="spacer"></span>
    <slot></slot>
  </div>
  <div class="stage">
    <div class="frame" tabindex="0" role="application" aria-roledescription="drawing" aria-describedby="keys"><svg aria-hidden="true"><g></g></svg></div>
    <div class="top">
      <button class="button small" value="addState" aria-label="Add a state">${plus}State</button>
      <p class="hint"></p>
      <p class="refusal" role="alert"></p>
    </div>
    <p class="invitation"></p>
    <div class="bottom">
      <p class="footnotes"></p>
      <div class="tools">
        ${tool("undo", "Undo the last change", "M7.5 4l-4 4 4 4M3.5 8H12a4 4 0 0 1 0 8h-2")}${tool("redo", "Redo the last change", "M12.5 4l4 4-4 4M16.5 8H8a4 4 0 0 0 0 8h2")}
        ${tool("in", "Zoom in", "M10 4v12M4 10h12")}${tool("out", "Zoom out", "M4 10h12")}${tool("fit", "Fit", "M3.5 8V3.5H8M12 3.5h4.5V8M16.5 12v4.5H12M8 16.5H3.5V12")}
      </div>
    </div>
    <p id="keys">S adds a state. Arrows go to a state, and with Shift move it. N and P also go to transitions. T starts a transition. Enter renames, and Delete deletes.</p>
    <div class="prompt" hidden><input autocomplete="off" autocapitalize="off" spellcheck="false" enterkeyhint="done" aria-describedby="note"><p id="note" aria-live="polite"></p><div></div></div>
  </div>
  <div class="inspector">
    <div data-for="component" role="group" aria-label="This component">
      ${field("renameComponent", "Component")}
      ${check("spec", "Spec", "A spec says what may happen, and a plant what can")}
      ${field("events", "Also blocks", 'placeholder="no events" title="Events that it blocks wherever it has no transition for them"')}
      ${bin("deleteComponent", "Delete the component")}
    </div>
    <div data-for="state" role="group" aria-label="Selected state">
      ${field("renameState", "State")}
      ${check("initial", "Initial", "It starts here (I)")}
      ${check("marked", "Marked", "A place to rest, or a job done (M). If none is marked, all count as marked")}
      ${check("forbidden", "Forbidden", "A state to stay out of (F)")}
      ${field("labels", "Labels", 'placeholder="none" title="Propositions that hold here, for goals and guards (L)"')}
      <button class="button small" value="aim" aria-label="Add a transition" title="Add a transition from here (T)">${plus}Transition</button>
      ${bin("remove", "Delete the state")}
    </div>
    <div data-for="transition" role="group" aria-label="Selected transition">
      ${field("event", "Event", 'list="events"')}
      ${check("uncontrollable", "Uncontrollable", "No supervisor can disable this event, anywhere (U)")}
      ${field("guard", "Guard", 'list="conditions" placeholder="always" title="The transition is enabled only where this holds (G)"')}
      <button class="button small" value="renameEvent" title="Rename the event in all components">Rename everywhere</button>
      ${bin("remove", "Delete the transition")}
    </div>
    <div data-for="obstacle">
      <p></p>
      <button class="button small" value="world">Show the map</button>
      <button class="button small" value="source"></button>
    </div>
    <datalist id="events"></datalist>
    <datalist id="conditions"></datalist>
  </div>
  <p class="spoken" aria-live="polite"></p>`;
