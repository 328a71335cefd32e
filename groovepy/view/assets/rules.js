// The list of rules with their matches and reasons, and the picture of one rule.
"use strict";

const REASONS_AT_ONCE = 16;
const ruleFigure = new Figure($("rule-figure"), { largest: 1.15 });

const ruleCard = {
  pictures: new Map(), // of this edition of the grammar
  name: null,

  async show(name, blamed = []) {
    this.name = name;
    if (!this.pictures.has(name)) this.pictures.set(name, client.about("rule", name));
    const rule = await this.pictures.get(name).catch(() => void this.pictures.delete(name));
    if (!rule || this.name !== name) return;
    fill($("rule-heading"), rule.heading);
    fill($("rule-place"), rule.place?.split(/[\\/]/).pop());
    fill($("rule-remark"), rule.remark);
    $("rule-place").title = rule.place ?? "";
    $("rule-remark").title = rule.remark ?? "";
    ruleFigure.show(rule, true);
    ruleFigure.light({ blamed }, false);
  },
};

/** Calls `point` when the mouse or the keyboard comes to a row, and `unpoint` when it leaves. */
function pointable(row, point) {
  row.classList.add("row");
  // A list that changes under a resting mouse must not hide what has just happened.
  row.addEventListener("pointermove", (event) => {
    if (event.pointerType !== "touch" && pointable.at !== row) arrive();
  });
  const arrive = () => { pointable.at = row; point(); };
  row.addEventListener("focus", arrive);
  for (const type of ["pointerleave", "blur"]) {
    row.addEventListener(type, () => pointable.at === row && unpoint());
  }
  return row;
}

function unpoint() {
  pointable.at = null;
  for (const figure of [graphFigure, mapFigure, ruleFigure]) figure.light();
}

function moveRow(page, action, move, shortcut) {
  const applies = move.target !== null;
  const row = element(
    `button.move.${applies ? "applies" : ""}.${move.ahead ? "ahead" : ""}`,
    { onclick: () => applies && client.send("step", { move: move.id, revision: page.revision }) },
    applies && element("kbd", shortcut <= 9 && shortcut),
    move.match.length ? pairs(move.match) : element("span.muted", "the whole graph"),
    applies && element("span.target", { title: `Leads to state ${move.target}` }, `→ ${move.target}`),
  );
  row.dataset.move = move.id;
  return pointable(row, () => {
    graphFigure.light(move);
    mapFigure.light({ lit: [`${move.target}`, `${page.state.number}>${move.target}`] }, false);
    ruleCard.show(move.rule);
  });
}

function heading(action, tone, text) {
  return element(
    "span.title",
    element("b", action.name),
    action.role !== "rule" && element("span.muted", action.role),
    action.priority !== 0 && element("span.muted", `priority ${action.priority}`),
    element("span.gap"),
    element(`span.badge.${tone}`, text),
  );
}

function matchedEntry(page, action, shortcuts) {
  const { name, moves, count, violated } = action;
  const title = heading(action, violated ? "bad" : "neutral", violated ? "violated" : count);
  title.addEventListener("pointermove", () => moves[0] && ruleCard.name !== moves[0].rule && ruleCard.show(moves[0].rule));
  const more = () => client.send("more", { action: name, shown: moves.length });
  const rows = moves.map((move) => moveRow(page, action, move, move.target !== null && ++shortcuts.used));
  const hidden = count - moves.length;
  const entry = element(
    "div.action", title, rows,
    hidden > 0 && element("button.more.row", { onclick: more }, `${hidden.toLocaleString("en")} more`),
  );
  entry.dataset.action = name;
  return entry;
}

function blockedEntry(action) {
  const [reason, best] = [element("span.reason", "\u00a0"), element("span.best")];
  const title = heading(action, "bad", action.violated && "violated");
  const entry = element("button.action.blocked", { onclick: () => entry.focus() }, title, reason, best);
  entry.dataset.action = action.name;
  let answer;
  entry.explain = () => answer ??= client.about("why", action.name).then((why) => {
    const listed = (parts) => parts.map((part, index) =>
      [" ", element("span", element("code", part), index < parts.length - 1 && ",")]);
    fill(reason, why.lead, listed(why.parts), why.without.length > 0 && " without", listed(why.without));
    fill(best, why.match.length > 0 && [element("span.muted", "Best match"), pairs(why.match)]);
    return why;
  }, () => null);
  return pointable(entry, async () => {
    const why = await entry.explain();
    if (pointable.at !== entry) return;
    graphFigure.light(why ?? {});
    ruleCard.show(action.name, why?.in_rule);
  });
}

function renderRules(page, previous) {
  const list = $("rules");
  if (page.edition !== previous?.edition) ruleCard.pictures.clear();
  const warnings = page.warnings.length > 0
    && [element("h3", "Warnings"), page.warnings.map((warning) => problemCard(warning, "unsure"))];
  if (!page.actions) {
    const text = "This state has too many steps to list, or they take too long to find.";
    return fill(list, element("h3", "Rules"), page.state && element("p.remark", text), warnings);
  }
  const shortcuts = { used: 0 };
  const changes = (action) => action.role === "rule" || action.role === "recipe";
  const group = (title, actions) => actions.length > 0 && [
    element("h3", title),
    actions.map((action) => action.count ? matchedEntry(page, action, shortcuts) : blockedEntry(action)),
  ];
  const [rules, tests] = [page.actions.filter(changes), page.actions.filter((a) => !changes(a))];
  const applicable = rules.filter((action) => action.count);
  const byKeyboard = list.querySelector(":focus-visible");
  fill(
    list,
    group("Violated", tests.filter((action) => action.violated)),
    group("Applies", applicable) || [element("h3", "Applies"), element("p.remark", "No rule applies here.")],
    group("Does not apply", rules.filter((action) => !action.count)),
    group("Conditions", tests.filter((action) => !action.violated)),
    warnings,
  );
  if (page.cursor !== previous?.cursor) list.scrollTop = 0;
  if (byKeyboard) list.querySelector(".row")?.focus({ preventScroll: true });
  pointable.at = null;
  graphFigure.light();

  const last = page.history.find((entry) => entry.index === page.cursor).rule;
  const stays = page.cursor === previous?.cursor && page.actions.some(({ name }) => name === ruleCard.name);
  const subject = stays ? ruleCard.name : last ?? applicable[0]?.moves[0].rule ?? page.actions[0]?.name;
  if (subject === undefined) ruleFigure.show({ message: "There are no rules yet." });
  else ruleCard.show(subject);
  explainBlocked(page);
}

async function explainBlocked(page) {
  for (const entry of [...$("rules").querySelectorAll(".blocked")].slice(0, REASONS_AT_ONCE)) {
    await client.queue;
    if (client.page === page) await entry.explain();
  }
}
