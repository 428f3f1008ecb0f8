// The small box that asks for a name, where the thing to be named is.

/**
 * @typedef {object} Question
 * @property {string} label
 * @property {import("./data.js").Point} at in the frame
 * @property {number} [clear] if the box must leave the place in sight, the height to keep free there
 * @property {string} value
 * @property {string[]} [choices]
 * @property {(name: string) => string} [objection] says why a name will not do, or gives ""
 * @property {(name: string | undefined) => void} done gets nothing if the user thinks better of it
 */

const mostChoices = 60;

/** Enter, or going elsewhere, takes the name. Escape drops the question. */
export class Prompt {
  /** @type {Question | undefined} */
  #question;
  #box;
  #home;
  #input;
  #choices;
  #note;

  /**
   * @param {HTMLElement} box
   * @param {HTMLElement} home gets the focus back
   */
  constructor(box, home) {
    this.#box = box;
    this.#home = home;
    [this.#input, this.#note, this.#choices] = /** @type {[HTMLInputElement, HTMLElement, HTMLElement]} */ ([...box.children]);
    this.#input.addEventListener("input", () => this.#offer(this.#input.value));
    box.addEventListener("keydown", (event) => {
      if (event.isComposing) return;
      if (event.key === "Escape") this.#close(undefined);
      else if (event.key === "Enter" && event.target === this.#input) this.#submit();
      else return;
      event.preventDefault();
    });
    // Safari gives a button no focus, so a press on one would count as going elsewhere.
    box.addEventListener("mousedown", (event) => event.target !== this.#input && event.preventDefault());
    this.#choices.addEventListener("click", ({ target }) => target instanceof HTMLButtonElement && this.#close(target.value));
    box.addEventListener("focusout", ({ relatedTarget }) => {
      if (document.hasFocus() && !box.contains(/** @type {Node | null} */ (relatedTarget))) this.settle(false);
    });
  }

  get open() {
    return this.#question !== undefined;
  }

  /** @param {Question} question */
  ask(question) {
    this.#question = question;
    this.#box.hidden = false;
    this.#input.setAttribute("aria-label", question.label);
    this.#input.value = question.value;
    this.#offer("");
    const { clientWidth, clientHeight } = this.#home;
    /** @type {(start: number, room: number) => string} */
    const within = (start, room) => `${Math.max(Math.min(start, room - 4), 4)}px`;
    this.#box.style.left = within(question.at.x - this.#box.offsetWidth / 2, clientWidth - this.#box.offsetWidth);
    this.#box.style.top = within(this.#top(question), clientHeight - this.#box.offsetHeight);
    this.#input.focus({ preventScroll: true });
    this.#input.select();
  }

  /** @param {Question} question */
  #top({ at, clear }) {
    const gap = 12;
    if (clear === undefined) return at.y - 20;
    // Above is better, since a phone's keyboard comes from below.
    const above = at.y - clear / 2 - gap - this.#box.offsetHeight;
    const below = at.y + clear / 2 + gap;
    return above >= 0 || below + this.#box.offsetHeight > this.#home.clientHeight ? above : below;
  }

  /** Takes what is typed if it will do, and else drops the question. */
  settle(refocus = true) {
    const name = this.#name;
    this.#close(name && !this.#question?.objection?.(name) ? name : undefined, refocus);
  }

  cancel() {
    this.#close(undefined, this.#box.matches(":focus-within"));
  }

  get #name() {
    return this.#input.value.trim().normalize();
  }

  #submit() {
    const objection = this.#name ? this.#question?.objection?.(this.#name) : "Type a name.";
    if (objection) this.#say(objection, true);
    else this.#close(this.#name);
  }

  /** @type {(text: string, problem: boolean) => void} */
  #say(text, problem) {
    this.#note.textContent = text;
    this.#input.setAttribute("aria-invalid", String(problem));
  }

  /** @param {string} typed */
  #offer(typed) {
    const fitting = (this.#question?.choices ?? []).filter((name) => name.toLowerCase().includes(typed.trim().toLowerCase()));
    const buttons = fitting.slice(0, mostChoices).map((name) => Object.assign(document.createElement("button"), { className: "chip", value: name, textContent: name }));
    this.#choices.replaceChildren(...buttons);
    this.#say(`${this.#question?.label}${buttons.length > 0 ? ", or pick one" : ""}`, false);
  }

  /** @param {string | undefined} name */
  #close(name, refocus = true) {
    const question = this.#question;
    if (!question) return;
    this.#question = undefined;
    if (refocus) this.#home.focus({ preventScroll: true });
    this.#box.hidden = true;
    question.done(name);
  }
}
