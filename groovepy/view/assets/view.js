// The page as a whole: the graph, the history, and errors in the grammar.
"use strict";

const graphFigure = new Figure($("graph"), {
  steady: true,
  largest: 1.3,
  onPick: (node) => client.page.graph.part && client.send("focus", { node }),
});

const KINDS = {
  error: ["bad", "error state"],
  final: ["good", "final"],
  stuck: ["unsure", "deadlock"],
};

function render(page, previous) {
  document.title = `${page.errors.length ? "Error in " : ""}${page.name} · groovepy`;
  fill($("name"), page.name);
  if (page.notice && previous && page.revision !== previous.revision) toast(page.notice);
  renderErrors(page);
  renderVerdict(page);
  if (page.state) {
    fill($("suggestions"), page.suggestions.map((value) => element("option", { value })));
    renderGraph(page);
    renderHistory(page);
    renderSpace(page);
    renderComparison(page);
  }
  renderRules(page, previous);
  document.body.dataset.revision = page.revision;
}

function renderConnection(alive) {
  const path = client.page?.path;
  $("watching").className = alive ? "muted live" : "muted lost";
  $("watching").title = path ?? "";
  fill($("watching"), alive ? path && "reloads when you save" : "the server has stopped");
}

function renderErrors({ errors, state }) {
  $("errors").hidden = !errors.length;
  $("main").classList.toggle("broken", errors.length > 0);
  for (const part of document.querySelectorAll("#rules, #rule, #space, #ask, #stage .bar")) {
    part.inert = errors.length > 0;
  }
  const comfort = state ? " Your steps are kept." : "";
  fill($("errors"), element(
    "div.sheet",
    element("h2", `The grammar has ${counted(errors.length, "error")}`),
    element("p.remark", `Save the file again to carry on.${comfort}`),
    errors.map((error) => problemCard(error, "bad")),
  ));
}

function renderGraph({ state, graph, compared }) {
  const [tone, word] = KINDS[state.kind] ?? [];
  fill($("state"), `State ${state.number}`);
  fill($("kind"), word);
  $("kind").className = `badge ${tone ?? ""}`;
  fill($("sizes"), graph.sizes);
  graphFigure.show(graph);
  $("graph").classList.toggle("partial", Boolean(graph.part));
  $("part").hidden = !graph.part;
  fill($("part-text"), `A large graph: this is ${graph.part}. Click a node to move there.`);
  $("legend").hidden = !graph.changed;
  fill($("legend-created"), compared === null ? "just created" : `only in state ${state.number}`);
  fill($("legend-deleted"), compared === null ? "just deleted" : `only in state ${compared}`);
}

function renderHistory({ history, cursor, length, verdict }) {
  const loop = verdict?.followed ? verdict.loop : null;
  fill($("history"), history.map(({ index, state, step }) => element(
    `li.${index > cursor ? "future" : ""}.${loop !== null && index > loop ? "loop" : ""}`,
    loop !== null && index === loop + 1 && element("span.badge.unsure", "for ever"),
    element(
      "button",
      {
        onclick: (event) => pickState(state, event, index),
        ariaCurrent: index === cursor ? "step" : null,
        title: `Step ${index}, state ${state}`,
      },
      step || (state ? `state ${state}` : "start"),
    ),
  )));
  const current = $("history").querySelector("[aria-current]");
  $("history").scrollLeft = current.offsetLeft - ($("history").clientWidth - current.offsetWidth) / 2;
  $("back").disabled = cursor === 0;
  $("forward").disabled = cursor === length - 1 && loop === null;
}

/** Forward from the end of a loop goes round it again. */
function travel(steps) {
  client.send("seek", ({ cursor, length, verdict }) => {
    const again = steps > 0 && cursor === length - 1 && verdict?.followed && verdict.loop !== null;
    return { index: (again ? verdict.loop : cursor) + steps };
  });
}

$("back").onclick = () => travel(-1);
$("forward").onclick = () => travel(1);
$("tidy").onclick = () => client.send("tidy").then(() => graphFigure.fit());
$("help-button").onclick = () => $("help").showModal();
$("part").onsubmit = (event) => {
  event.preventDefault();
  client.send("focus", { node: $("focus").value.trim() });
};

client.beat();
