// A picture from the server, with a camera. The camera moves only when it must, so that what
// keeps its place in the picture keeps its place on the screen.
"use strict";

class Figure {
  /** With `steady`, it does not close in when the picture shrinks a little. */
  constructor(host, { largest = 1.25, steady = false, onPick = () => {} } = {}) {
    Object.assign(this, { host, largest, steady, onPick });
    this.svg = this.source = this.camera = this.bounds = null;
    this.pointers = new Map();
    new ResizeObserver(() => this.fit(false)).observe(host);
    host.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
    host.addEventListener("pointerdown", (event) => this.press(event));
    host.addEventListener("dblclick", () => this.fit());
    addEventListener("pointermove", (event) => this.drag(event));
    for (const type of ["pointerup", "pointercancel"]) {
      addEventListener(type, (event) => this.pointers.delete(event.pointerId));
    }
    host.addEventListener("click", (event) => {
      const box = event.target.closest(".box");
      if (box && this.dragged < 5) this.onPick(box.dataset.key, event);
    });
  }

  /** Takes `{svg}` or `{message}`. With `afresh`, nothing carries over from the last picture. */
  show({ svg, message }, afresh = false) {
    this.light();
    if (svg && svg === this.source) return;
    const before = new Map(afresh ? [] : this.parts(".box").map((box) => [box.dataset.key, box]));
    this.source = svg;
    this.svg = svg ? new DOMParser().parseFromString(svg, "image/svg+xml").documentElement : null;
    fill(this.host, this.svg ?? element("p", message));
    if (!this.svg) return;
    const { x, y, width, height } = this.svg.viewBox.baseVal;
    this.bounds = { x, y, width, height };
    if (afresh || !this.camera) return this.fit(false);
    this.look(this.camera);
    if (!this.host.classList.contains("zoomed")) this.follow();
    this.glide(before);
  }

  /** Takes the keys for each class, such as `{lit: [...]}`. Nothing turns the light off. */
  light(groups = {}, dim = true) {
    for (const name of ["lit", "doomed", "blamed"]) this.mark(name, groups[name] ?? []);
    this.host.classList.toggle("spotlit", dim && this.parts(".lit, .blamed").length > 0);
  }

  mark(name, keys) {
    const wanted = new Set(keys);
    for (const part of this.parts("[data-key]")) {
      part.classList.toggle(name, wanted.has(part.dataset.key));
    }
  }

  parts(selector) {
    return this.svg ? [...this.svg.querySelectorAll(selector)] : [];
  }

  glide(before) {
    if (matchMedia("(prefers-reduced-motion: reduce)").matches) return;
    const place = (box) => {
      const { e, f } = box.transform.baseVal.getItem(0).matrix;
      return `translate(${e}px, ${f}px)`;
    };
    let moved = false;
    for (const box of this.parts(".box")) {
      const old = before.get(box.dataset.key);
      if (!old) box.classList.add("arrive");
      else if (place(old) !== place(box)) {
        box.animate({ transform: [place(old), place(box)] }, { duration: 240, easing: "ease-out" });
        moved = true;
      }
    }
    for (const part of this.parts(moved ? ".arrow, .label" : ".created")) {
      part.animate({ opacity: [0, 0, 1] }, moved ? 380 : 260);
    }
  }

  framing({ x, y, width, height }) {
    const [w, h] = [this.host.clientWidth || 1, this.host.clientHeight || 1];
    const scale = Math.min(w / width, h / height, this.largest);
    const [wide, high] = [w / scale, h / scale];
    return { x: x + (width - wide) / 2, y: y + (height - high) / 2, width: wide, height: high };
  }

  /** Leaves some room, so that a box can grow without the camera moving. */
  roomy() {
    const { x, y, width, height } = this.bounds;
    const room = this.steady ? 16 : 0;
    return this.framing({ x: x - room, y: y - room, width: width + 2 * room, height: height + 2 * room });
  }

  follow() {
    const [c, b, ideal] = [this.camera, this.bounds, this.roomy()];
    const seen = b.x + 12 >= c.x && b.y + 12 >= c.y
      && b.x + b.width - 12 <= c.x + c.width && b.y + b.height - 12 <= c.y + c.height;
    if (!(this.steady && seen && ideal.width > 0.65 * c.width)) this.travel(ideal);
  }

  fit(smoothly = true) {
    this.host.classList.remove("zoomed");
    if (this.svg) smoothly ? this.travel(this.roomy()) : this.look(this.roomy());
  }

  look(camera) {
    cancelAnimationFrame(this.travelling);
    this.camera = camera;
    this.svg?.setAttribute("viewBox", `${camera.x} ${camera.y} ${camera.width} ${camera.height}`);
  }

  travel(to) {
    if (matchMedia("(prefers-reduced-motion: reduce)").matches) return this.look(to);
    const [from, began] = [this.camera, performance.now()];
    const frame = () => {
      const t = 1 - (1 - Math.min(1, (performance.now() - began) / 240)) ** 2;
      const between = Object.keys(to).map((side) => [side, from[side] + t * (to[side] - from[side])]);
      this.look(Object.fromEntries(between));
      if (t < 1) this.travelling = requestAnimationFrame(frame);
    };
    frame();
  }

  /** Scales the camera about a point on the screen, and then shifts it by some pixels. */
  move(factor, clientX, clientY, dx = 0, dy = 0) {
    if (!this.svg) return;
    const [area, c] = [this.host.getBoundingClientRect(), this.camera];
    const width = Math.max(area.width / 4, Math.min(c.width * factor, 3 * this.roomy().width));
    const [old, unit] = [c.width / area.width, width / area.width];
    const x = c.x + (clientX - area.left) * (old - unit) - dx * unit;
    const y = c.y + (clientY - area.top) * (old - unit) - dy * unit;
    this.host.classList.add("zoomed");
    this.look({ x, y, width, height: area.height * unit });
  }

  wheel(event) {
    const pageScrolls = document.documentElement.scrollHeight > innerHeight + 1;
    if (pageScrolls && !event.ctrlKey) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 20 : 1) * (event.ctrlKey ? 4 : 1);
    this.move(Math.exp(Math.max(-0.4, Math.min(0.4, pixels / 500))), event.clientX, event.clientY);
  }

  press(event) {
    this.dragged = 0;
    if (event.button === 0) this.pointers.set(event.pointerId, event);
  }

  drag(event) {
    const last = this.pointers.get(event.pointerId);
    if (!last) return;
    this.pointers.set(event.pointerId, event);
    const [dx, dy] = [event.clientX - last.clientX, event.clientY - last.clientY];
    this.dragged += Math.hypot(dx, dy);
    const other = [...this.pointers.values()].find((pointer) => pointer !== event);
    const apart = (one) => Math.hypot(one.clientX - other.clientX, one.clientY - other.clientY) || 1;
    const scrolls = event.pointerType === "touch" && !this.host.classList.contains("zoomed");
    if (other) this.move(apart(last) / apart(event), other.clientX, other.clientY);
    else if (this.dragged >= 5 && !scrolls) this.move(1, 0, 0, dx, dy);
  }
}
