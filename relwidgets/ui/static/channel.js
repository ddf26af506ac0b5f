// Requests to the kernel, one at a time.
import { element, uniqueId } from "./dom.js";

const PATIENCE_MS = 4000;

/**
 * While a request is unanswered, later ones are merged into one that waits. So a drag never builds
 * a queue, and its newest value wins.
 */
export class Channel {
  notice = element("p", { class: "rw-notice", role: "status" });
  #model;
  #ticket = null;
  #waiting = null;
  #timer;

  constructor(model, answered) {
    this.#model = model;
    model.on("change:_frame", () => {
      const frame = model.get("_frame");
      this.notice.textContent = "";
      if (frame.ticket === this.#ticket) this.#sendNext();
      answered(frame);
    });
  }

  get idle() {
    return this.#ticket === null;
  }

  /** `merge` gets the request that is still waiting, or null, and returns its replacement. */
  request(merge) {
    this.#waiting = merge(this.#waiting);
    if (this.idle) this.#sendNext();
  }

  #sendNext() {
    clearTimeout(this.#timer);
    this.#ticket = this.#waiting && uniqueId();
    this.notice.closest(".rw-widget")?.setAttribute("aria-busy", !this.idle);
    if (!this.#waiting) return;
    const request = { ...this.#waiting, ticket: this.#ticket };
    this.#waiting = null;
    this.#timer = setTimeout(() => this.#giveUp(), PATIENCE_MS);
    this.#model.send(request);
  }

  /** The answer may have been lost with the connection, so stop waiting for it. */
  #giveUp() {
    this.notice.textContent =
      "Waiting for Python… If it is not just busy, reload the page or run this cell again.";
    this.#sendNext();
  }
}
