// The launch page of a SCORM package: it shows the exercise, and passes its score and progress to the course system.
import { findAPI, Gradebook } from "./gradebook.js";

/** Each commit is a request to the system, so typing must pause first. */
const commitMilliseconds = 1000;

const frame = /** @type {HTMLIFrameElement} */ (document.querySelector("iframe"));
const status = /** @type {HTMLElement} */ (document.querySelector("[role=status]"));

/**
 * @param {string} text
 * @param {boolean} [problem]
 */
function say(text, problem = false) {
  status.textContent = text;
  status.toggleAttribute("data-problem", problem);
}

/** @param {Gradebook} book */
function report(book) {
  const sayBest = () => say(`Your best score, ${book.best}%, is in the gradebook.`);
  if (book.best === undefined) say("Your best score will go to the gradebook.");
  else sayBest();

  addEventListener("message", ({ source, data }) => {
    if (source !== frame.contentWindow || data?.leash !== "finished" || !(data.detail?.score >= 0)) return;
    if (book.record(Math.round(10_000 * Math.min(data.detail.score, 1)) / 100)) sayBest();
    else say(`The gradebook did not take your score of ${book.best}%. Check that you are on line and signed in, and answer again.`, true);
  });

  let committing = 0;
  new MutationObserver(() => {
    book.suspend(frame.dataset.progress ?? "");
    clearTimeout(committing);
    committing = setTimeout(() => book.commit(), commitMilliseconds);
  }).observe(frame, { attributeFilter: ["data-progress"] });
}

const api = findAPI();
const book = api && Gradebook.open(api);
if (book) {
  frame.dataset.progress = book.progress;
  addEventListener("pagehide", () => book.close(), { once: true });
  // A page that the browser kept in memory has closed its record, and must open it again.
  addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
}
if (!api) say("No gradebook was found, so your score is not recorded. The exercise works all the same.", true);
else if (!book) say("The gradebook did not open, so your score is not recorded. Leave this exercise, and enter it again from the course.", true);
else if (!book.counts) say("The course system opened this exercise for review, so your score is not recorded.", true);
else report(book);
frame.addEventListener("load", () => frame.contentDocument?.documentElement.toggleAttribute("data-packaged", true));
frame.src = frame.dataset.exercise ?? "";
