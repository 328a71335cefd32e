// Talks to the server: commands in order, and a pulse that notices edits and progress.
"use strict";

const PULSE_MS = 300;

class Refusal extends Error {
  constructor(problems) {
    super(problems[0].message);
    this.problems = problems;
  }
}

const client = {
  page: null, // the snapshot on screen
  queue: Promise.resolve(),

  async request(path, body) {
    const post = { method: "POST", headers: { "Content-Type": "application/json" } };
    const response = await fetch(`api/${path}`, body && { ...post, body: JSON.stringify(body) });
    if (response.status === 400) throw new Refusal((await response.json()).problems);
    if (!response.ok) throw new Error("The server failed; its terminal says why.");
    return response.json();
  },

  about(topic, name) {
    return this.request(`${topic}?name=${encodeURIComponent(name.toWellFormed?.() ?? name)}`);
  },

  /** `body` can be a function of the page, called when its turn comes; null then sends nothing. */
  send(command, body = {}, onRefusal = null) {
    return this.inTurn(async () => {
      const actual = typeof body === "function" ? this.page?.state && body(this.page) : body;
      if (!actual) return;
      document.body.classList.add("busy");
      try {
        this.accept(await this.request(command, actual));
      } catch (error) {
        if (error instanceof Refusal && onRefusal) onRefusal(error.problems);
        else toast(error instanceof TypeError ? "The server has stopped." : error.message);
      } finally {
        document.body.classList.remove("busy");
      }
    });
  },

  inTurn(work) {
    const done = this.queue.then(work);
    this.queue = done.catch(() => {});
    return done;
  },

  accept(page) {
    const previous = this.page;
    this.page = page;
    render(page, previous);
  },

  async beat() {
    let alive = true;
    try {
      const { revision, job } = await this.request("pulse");
      await this.inTurn(async () => {
        if (revision > (this.page?.revision ?? 0)) this.accept(await this.request("snapshot"));
        else if (job && this.page.job) renderProgress(job);
      });
    } catch (error) {
      alive = false;
    }
    renderConnection(alive);
    setTimeout(() => this.beat(), alive ? PULSE_MS : 5 * PULSE_MS);
  },
};

function toast(text) {
  fill($("toast"), text);
  $("toast").hidden = false;
  clearTimeout(toast.timer);
  toast.timer = setTimeout(() => ($("toast").hidden = true), 1600 + 45 * text.length);
}
