// The sample lesson hears its exercise end, as a course page would to record a mark.
document.getElementById("ferry")?.addEventListener("finished", (event) => {
  const { correct, total } = /** @type {CustomEvent<{correct: number, total: number}>} */ (event).detail;
  document.getElementById("result")?.replaceChildren(`This page heard your score: ${correct} of ${total}.`);
});
