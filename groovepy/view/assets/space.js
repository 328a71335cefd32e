// The state space: its map and figures, exploring it, checking it, and comparing two states.
"use strict";

const mapFigure = new Figure($("map"), {
  largest: 1.1,
  onPick: (key, event) => key !== "more" && pickState(Number(key), event),
});

const STOPS = {
  interrupted: "cancelled",
  max_memory: "stopped at the memory limit",
  violation: "up to the violation",
};

function isPicking() {
  return $("compare").getAttribute("aria-pressed") === "true";
}

function setPicking(picking) {
  $("compare").setAttribute("aria-pressed", picking);
  renderComparison(client.page);
}

/** Goes to a state, or compares with it. `index` is its place in the history, if it has one. */
function pickState(state, event, index = null) {
  if (isPicking() || event.shiftKey) {
    setPicking(false);
    client.send("compare", { state });
  } else if (index === null) client.send("go_to", { state });
  else client.send("seek", { index });
}

function closeButton(onclick) {
  return element("button.icon.close", { onclick, ariaLabel: "Close" }, "×");
}

function stopComparing() {
  setPicking(false);
  client.send("compare", (page) => page.compared !== null && { state: -1 });
}

function renderComparison(page) {
  const [banner, other] = [$("comparison"), page.compared ?? null];
  banner.hidden = other === null && !isPicking();
  if (banner.hidden) return;
  const outcome = page.graph.changed ? "" : " Their graphs are isomorphic.";
  const text = isPicking()
    ? "Pick the other state: in the map, in the history, or by its number."
    : `State ${page.state.number} compared with state ${other}.${outcome}`;
  fill(banner, element("span", text), closeButton(stopComparing));
}

function renderProgress({ title, states, transitions, open_states: open, depth, seconds }) {
  const counts = `${counted(states, "state")}, ${counted(transitions, "transition")}`;
  const details = `${open.toLocaleString("en")} open, depth ${depth}, ${seconds.toFixed(0)} s`;
  fill($("figures"), element("p", element("b", `${title}: `), counts), element("p.muted", details));
}

function renderSpace(page) {
  const { space, job } = page;
  mapFigure.show(page.map);
  mapFigure.mark("here", [`${page.state.number}`]);
  mapFigure.mark("other", [`${page.compared}`]);
  mapFigure.mark("trail", page.trail);
  fill($("explore"), job ? "Cancel" : "Explore all");
  $("explore").hidden = !job && Boolean(space?.complete);
  $("space").classList.toggle("working", Boolean(job));
  if (job) return renderProgress(job);
  if (!space) return fill($("figures"), element("p.muted", `${counted(page.known, "state")} seen so far`));
  const links = (kind, tone) => space[`${kind}_states`] > 0 && element(
    "p.links",
    element("span.muted", `${space[`${kind}_states`].toLocaleString("en")} ${kind}`),
    space.first[kind].map((state) =>
      element(`button.${tone}`, { onclick: (event) => pickState(state, event) }, state)),
  );
  const counts = `${counted(space.states, "state")}, ${counted(space.transitions, "transition")}`;
  const ending = space.complete ? "complete" : STOPS[space.stop_reason] ?? "stopped at a bound";
  fill(
    $("figures"),
    element("p", element("b", counts), element("span.muted", ` (${ending})`)),
    links("final", "good"),
    links("error", "bad"),
  );
}

function renderVerdict(page) {
  const [banner, verdict] = [$("verdict"), page.verdict];
  banner.hidden = !verdict;
  if (!verdict) return;
  const [tone, word] = { true: ["good", "Holds"], false: ["bad", "Violated"], null: ["unsure", "No verdict"] }[verdict.holds];
  banner.className = `banner ${tone}`;
  fill(
    banner,
    element("span", element("b", `${word}: `), element("code", verdict.property), element("span.story", verdict.story)),
    verdict.followed && page.cursor < page.length - 1
      && element("button", { onclick: () => travel(1) }, "Next step →"),
    verdict.steps !== null && !verdict.followed
      && element("button", { onclick: () => client.send("retrace") }, "Show the trace"),
    closeButton(() => client.send("dismiss")),
  );
}

function refuseFormula(problems) {
  const banner = $("verdict");
  banner.className = "banner";
  banner.hidden = false;
  const cards = problems.map((problem) => problemCard({ ...problem, place: "" }, "bad"));
  fill(banner, element("div", cards), closeButton(() => renderVerdict(client.page)));
  $("formula").focus();
}

$("explore").onclick = () => client.send(client.page.job ? "cancel" : "explore");
$("compare").onclick = () => (isPicking() ? stopComparing() : setPicking(true));
$("ask").onsubmit = (event) => {
  event.preventDefault();
  $("formula").blur();
  client.send("check", { formula: $("formula").value, fair: $("fair").checked }, refuseFormula);
};
$("jump").onsubmit = (event) => {
  event.preventDefault();
  const digits = $("jump-to").value.replace(/[\s,_]/g, "");
  if (!/^\d{1,15}$/.test(digits)) return toast("Type the number of a state.");
  pickState(Number(digits), event);
  $("jump-to").value = "";
  $("jump-to").blur();
};
