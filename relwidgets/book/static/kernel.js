// The page's line to its kernel: Jupyter's websocket, carrying only the messages of our widgets.
import { uniqueId } from "../../ui/static/dom.js";

const PROTOCOL = "v1.kernel.websocket.jupyter.org";
const RETRY_MS = 3000;
const MOST_RETRIES = 20;

/** A frame is a count of offsets, the offsets, and then the parts that lie between them. */
function framed(parts) {
  const offsets = [8 * (parts.length + 2)];
  for (const part of parts) offsets.push(offsets.at(-1) + part.length);
  const frame = new Uint8Array(offsets.at(-1));
  frame.set(new Uint8Array(BigUint64Array.from([offsets.length, ...offsets], BigInt).buffer));
  parts.forEach((part, i) => frame.set(part, offsets[i]));
  return frame;
}

function unframed(frame) {
  const number = (i) => Number(new DataView(frame).getBigUint64(8 * i, true));
  const length = number(0) - 1;
  return Array.from({ length }, (_, i) => frame.slice(number(i + 1), number(i + 2)));
}

export class Kernel {
  #server;
  #report;
  #session = uniqueId();
  #socket = null;
  #unsent = [];
  #listeners = new Map();
  #retries = 0;
  #over = false;

  /** `report` hears "connected", "lost" (for now) and "dead" (for good). */
  constructor(server, report) {
    this.#server = server;
    this.#report = report;
    addEventListener("pagehide", () => {
      this.#over = true;
      const form = new URLSearchParams({ _xsrf: server.xsrf });
      navigator.sendBeacon(`${server.base}voila/api/shutdown/${server.id}`, form);
    });
    // The browser may bring the page back from memory, but its kernel has gone.
    addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
  }

  listen(id, listener) {
    this.#listeners.set(id, listener);
  }

  send(id, data, buffers = []) {
    const header = {
      msg_id: uniqueId(),
      msg_type: "comm_msg",
      session: this.#session,
      username: "",
      date: new Date().toISOString(),
      version: "5.3",
    };
    const texts = ["shell", ...[header, {}, {}, { comm_id: id, data }].map((o) => JSON.stringify(o))];
    const encoded = texts.map((text) => new TextEncoder().encode(text));
    this.#unsent.push(framed([...encoded, ...buffers.map((buffer) => new Uint8Array(buffer))]));
    this.connect();
    this.#flush();
  }

  connect() {
    if (this.#socket || this.#over) return;
    const { base, id } = this.#server;
    const url = new URL(`${base}api/kernels/${id}/channels?session_id=${this.#session}`, location.href);
    url.protocol = url.protocol.replace("http", "ws");
    const socket = (this.#socket = new WebSocket(url, PROTOCOL));
    socket.binaryType = "arraybuffer";
    socket.onopen = () => {
      this.#retries = 0;
      this.#report("connected");
      this.#flush();
    };
    socket.onmessage = ({ data }) => this.#receive(unframed(data));
    socket.onclose = () => {
      this.#socket = null;
      if (this.#over) return;
      this.#report("lost");
      if (this.#retries++ < MOST_RETRIES) setTimeout(() => this.connect(), RETRY_MS);
    };
  }

  #flush() {
    if (this.#socket?.readyState !== WebSocket.OPEN) return;
    for (const frame of this.#unsent.splice(0)) this.#socket.send(frame);
  }

  #receive([_channel, header, _parent, _metadata, body, ...buffers]) {
    const parsed = (part) => JSON.parse(new TextDecoder().decode(part));
    const type = parsed(header).msg_type;
    const content = parsed(body);
    if (type === "comm_msg") this.#listeners.get(content.comm_id)?.(content.data, buffers);
    // A kernel that has been started afresh knows nothing of this page.
    const gone = type === "status" && ["restarting", "dead"].includes(content.execution_state);
    if (gone || type === "shutdown_reply") {
      this.#over = true;
      this.#report("dead");
    }
  }
}

/** What a widget's `render` expects of its model. In the static edition there is no `kernel`. */
export function widgetModel({ id, state }, kernel) {
  const listeners = {};
  const emit = (event, ...details) => listeners[event]?.forEach((listener) => listener(...details));
  kernel?.listen(id, (data, buffers) => {
    if (data.method === "custom") emit("msg:custom", data.content, buffers);
    if (data.method !== "update") return;
    Object.assign(state, data.state);
    for (const key of Object.keys(data.state)) emit(`change:${key}`);
  });
  return {
    get: (key) => state[key],
    on: (event, listener) => (listeners[event] ??= []).push(listener),
    send: (content, _callbacks, buffers) => kernel?.send(id, { method: "custom", content }, buffers),
  };
}
