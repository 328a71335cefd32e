// Turns each trace of a report, in which all steps stand below one another, into a stepper.
"use strict";

function stepper(trace) {
  const frames = [...trace.querySelectorAll(".steps > li")];
  const pictures = frames.map((frame) => new XMLSerializer().serializeToString(frame.querySelector("svg")));
  const host = element("div.figure");
  const figure = new Figure(host, { steady: true });
  const back = element("button.icon", { ariaLabel: "Back", onclick: () => show(at - 1) }, "←");
  const forward = element("button.icon", { ariaLabel: "Forward", onclick: () => show(at + 1) }, "→");
  const position = element("span.muted");
  let at = 0;

  function show(index) {
    at = Math.max(0, Math.min(index, frames.length - 1));
    const frame = frames[at];
    for (const other of frames) other.ariaCurrent = other === frame ? "step" : null;
    for (const rule of trace.querySelectorAll(".rules > div")) {
      rule.classList.toggle("current", rule.dataset.rule === frame.dataset.rule);
    }
    figure.show({ svg: pictures[at] });
    figure.light({ blamed: JSON.parse(frame.dataset.blamed) }, false);
    [back.disabled, forward.disabled] = [at === 0, at === frames.length - 1];
    fill(position, `${at} of ${frames.length - 1}`);
    const list = frame.parentElement;
    list.scrollTop = frame.offsetTop - (list.clientHeight - frame.offsetHeight) / 2;
  }

  trace.classList.add("stepping");
  trace.append(element("div.stage", host, element("div.bar", back, forward, position)));
  frames.forEach((frame, index) => (frame.onclick = () => show(index)));
  show(0);
  return (by) => show(at + by);
}

const steppers = new Map([...document.querySelectorAll(".trace")].map((trace) => [trace, stepper(trace)]));

// The keys work on the trace that is nearest to the middle of the window.
addEventListener("keydown", (event) => {
  const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  const distance = (trace) => {
    const { top, bottom } = trace.getBoundingClientRect();
    return Math.abs(top + bottom - innerHeight);
  };
  const [nearest] = [...steppers.keys()].sort((one, other) => distance(one) - distance(other));
  if (by && nearest && !event.altKey && !event.metaKey) steppers.get(nearest)(by);
});
