// An explorer: its controls send values to the kernel, and it shows each frame that comes back.
import { Channel } from "./channel.js";
import { buildControl } from "./controls.js";
import { button, download, element, rootElement, setHtml } from "./dom.js";
import { Plot } from "./plot.js";

function render({ model, el, signal }) {
  const setup = model.get("_setup");
  const channel = new Channel(model, show);
  const plot = new Plot(model, setup, signal);
  const readout = element("p", { class: "rw-readout", "aria-live": "polite" });
  const diagram = element("div", { class: "rw-diagram" });
  const table = element("div");
  const error = element("div", { class: "rw-error", role: "alert" });

  /** Lines after the first quote the student's text and point at the place. */
  function complain(message) {
    const [first, ...rest] = message.split("\n");
    error.textContent = first;
    if (rest.length) error.append(element("pre", {}, rest.join("\n")));
  }
  const upload = (name, bytes, first) => model.send({ type: "piece", name, first }, {}, [bytes]);
  const place = { name: setup.name, diagram, complain, upload };

  const downloads = element("div", { class: "rw-downloads" });
  let awaited = false; // Every view of this explorer gets the file, but only one asked for it.
  function offer(labels) {
    if (downloads.textContent === labels.join("")) return;
    const fetchFile = (index) => {
      awaited = true;
      model.send({ type: "download", index });
    };
    downloads.replaceChildren(...labels.map((label, i) => button(label, () => fetchFile(i))));
  }
  model.on("msg:custom", (message, buffers) => {
    if (message.type !== "download" || !awaited) return;
    awaited = false;
    download(message.name, buffers[0], "application/octet-stream");
  });

  const change = (name, value) =>
    channel.request((waiting) => ({
      type: "set",
      ...waiting,
      values: { ...waiting?.values, [name]: value },
    }));
  const controls = new Map(
    setup.controls.map((each) => [
      each.name,
      buildControl(each, (value) => change(each.name, value), place),
    ]),
  );

  function reset() {
    plot.unzoom();
    channel.request(() => ({ type: "set", reset: true, values: {} }));
  }

  function show(frame) {
    setHtml(diagram, frame.diagram);
    plot.show(frame.figure);
    setHtml(readout, frame.readout);
    setHtml(table, frame.table);
    offer(frame.downloads);
    complain(frame.error ?? "");
    // While a newer value is on its way, the controls are ahead of this frame.
    if (!channel.idle) return;
    for (const [name, control] of controls) {
      control.show(frame.values[name], name === frame.invalid, frame);
    }
  }

  el.append(
    rootElement(
      "rw-explorer",
      { "aria-label": `Explorer: ${setup.title}`, "data-name": setup.name },
      element(
        "div",
        { class: "rw-head" },
        element("span", { class: "rw-title" }, setup.title),
        button("Reset", reset),
      ),
      element("div", { class: "rw-controls" }, ...[...controls.values()].map(({ node }) => node)),
      error,
      channel.notice,
      diagram,
      plot.node,
      readout,
      table,
      downloads,
    ),
  );
  show(model.get("_frame"));
}

export default { render };
