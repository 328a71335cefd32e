// The keyboard. The dialog in index.html lists what it does.
"use strict";

function pointAtRow(by) {
  const rows = [...$("rules").querySelectorAll(".row")];
  const from = rows.indexOf(document.activeElement);
  // After a step the first row has the focus but is not lit, so that the changes show.
  const to = from < 0 ? Math.min(by, 0) : from + (by > 0 && from === 0 && !pointable.at ? 0 : by);
  document.activeElement.blur();
  rows.at(to % rows.length)?.focus();
}

/** Chooses when its turn comes, so that keys can be typed ahead of the server. */
function applyListed(choose) {
  client.send("step", ({ revision }) => {
    const row = choose([...$("rules").querySelectorAll(".applies")]);
    return row && { move: Number(row.dataset.move), revision };
  });
}

const KEYS = {
  ArrowLeft: () => travel(-1),
  ArrowRight: () => travel(1),
  ArrowUp: () => pointAtRow(-1),
  ArrowDown: () => pointAtRow(1),
  Home: () => client.send("seek", { index: 0 }),
  End: () => client.send("seek", (page) => ({ index: page.length })),
  Escape: () => (client.page.job ? client.send("cancel") : (stopComparing(), document.activeElement.blur())),
  r: () => applyListed((rows) => rows[Math.floor(Math.random() * rows.length)]),
  e: () => client.page.job || $("explore").hidden || $("explore").click(),
  c: () => $("compare").click(),
  t: () => $("tidy").click(),
  "/": () => $("formula").select(),
  "?": () => $("help").showModal(),
};
for (let digit = 1; digit <= 9; digit++) KEYS[digit] = () => applyListed((rows) => rows[digit - 1]);

addEventListener("keydown", (event) => {
  if (event.target.matches("input")) return event.key === "Escape" && event.target.blur();
  const action = KEYS[event.key] ?? KEYS[event.key.toLowerCase()];
  const usable = client.page?.state && !client.page.errors.length && !$("help").open;
  if (!action || !usable || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  if (!(event.repeat && document.body.classList.contains("busy"))) action();
});
