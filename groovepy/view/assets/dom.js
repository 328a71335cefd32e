// Builds elements. A string always becomes text, so nothing in a grammar can become markup.
"use strict";

const $ = (id) => document.getElementById(id);
const present = (children) => children.flat(Infinity).filter((child) => child || child === 0);

/** `element("button.primary", {onclick}, "Go")`; the properties can be left out. */
function element(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const made = document.createElement(tag);
  made.classList.add(...classes.filter(Boolean));
  if (children[0]?.constructor === Object) Object.assign(made, children.shift());
  made.append(...present(children));
  return made;
}

function fill(parent, ...children) {
  parent.replaceChildren(...present(children));
}

function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** A match: each node of the rule, with its image. */
function pairs(match) {
  const shown = match.map(([name, image]) => element("span", name && element("i", name), image));
  return element("span.pairs", shown);
}

function problemCard(problem, tone) {
  return element(
    "div.problem",
    element(`p.${tone}`, problem.message),
    problem.place && element("code.place", problem.place),
    problem.excerpt && element("pre", problem.excerpt),
    problem.hint && element("p.hint", problem.hint),
  );
}
