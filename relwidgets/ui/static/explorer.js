// An explorer: its controls send values to the kernel, and it shows each frame that comes back.
import { Channel } from "./channel.js";
import { buildControl } from "./controls.js";
import { button, element, rootElement } from "./dom.js";
import { Plot } from "./plot.js";

function render({ model, el, signal }) {
  const setup = model.get("_setup");
  const channel = new Channel(model, show);
  const plot = new Plot(model, setup, signal);
  const readout = element("p", { class: "rw-readout", "aria-live": "polite" });
  const error = element("p", { class: "rw-error", role: "alert" });

  const change = (name, value) =>
    channel.request((waiting) => ({
      type: "set",
      ...waiting,
      values: { ...waiting?.values, [name]: value },
    }));
  const controls = new Map(
    setup.controls.map((each) => [each.name, buildControl(each, (v) => change(each.name, v))]),
  );

  function reset() {
    plot.unzoom();
    channel.request(() => ({ type: "set", reset: true, values: {} }));
  }

  function show(frame) {
    plot.show(frame.figure);
    readout.innerHTML = frame.readout;
    error.textContent = frame.error ?? "";
    // While a newer value is on its way, the controls are ahead of this frame.
    if (!channel.idle) return;
    for (const [name, control] of controls) control.show(frame.values[name], name === frame.invalid);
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
      plot.node,
      readout,
      error,
      channel.notice,
    ),
  );
  show(model.get("_frame"));
}

export default { render };
