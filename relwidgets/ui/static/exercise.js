// An exercise: a question, a place to answer, and the kernel's reply.
import { Channel } from "./channel.js";
import { button, element, rootElement, textBox, uniqueId, watchWidth } from "./dom.js";

const VERDICTS = { right: "✓ Right.", close: "≈ Close.", wrong: "✗ Not yet.", unreadable: "" };

/** Text from the kernel, which has escaped it. */
function prose(html, attributes = {}) {
  const node = element("div", { class: "rw-prose", ...attributes });
  node.innerHTML = html;
  return node;
}

function answerBox({ unit, reply }) {
  const attributes = { name: "answer", required: "", value: reply?.answer ?? "" };
  const input = textBox(attributes, () => input.form.requestSubmit());
  return element("label", { class: "rw-answer" }, "Your answer", input, unit);
}

function optionList({ options, reply }) {
  const option = (html, value) => {
    const input = element("input", { type: "radio", name: "answer", value, required: "" });
    input.checked = reply?.answer === String(value);
    return element("label", {}, input, prose(html));
  };
  const attributes = { class: "rw-options", role: "radiogroup", "aria-label": "Your answer" };
  return element("div", attributes, ...options.map(option));
}

/** A button, and the text that it shows and hides. */
function folded(label, html, typeset) {
  const text = prose(html, { id: uniqueId(), hidden: "" });
  text.classList.add(`rw-${label.toLowerCase()}`);
  const opener = button(label, () => {
    text.hidden = !text.hidden;
    opener.setAttribute("aria-expanded", !text.hidden);
    typeset(text);
  });
  opener.setAttribute("aria-expanded", false);
  opener.setAttribute("aria-controls", text.id);
  return [opener, text];
}

function render({ model, el, signal }) {
  const { name, title, renewable } = model.get("_frame");
  const channel = new Channel(model, show);
  const body = element("div");
  const reply = element("div", { class: "rw-reply", role: "status" });
  const renew = () => channel.request(() => ({ type: "renew" }));
  const root = rootElement(
    "rw-exercise",
    { "aria-label": `Exercise: ${title}`, "data-name": name },
    element(
      "div",
      { class: "rw-head" },
      element("span", { class: "rw-title" }, title),
      renewable ? button("New numbers", renew) : "",
    ),
    body,
    channel.notice,
  );
  let seed;

  /** With the MathJax of JupyterLab or Voila, which measures the text, so needs it laid out. */
  function typeset(...nodes) {
    const typesetter = model.widget_manager?.rendermime?.latexTypesetter;
    for (const node of nodes) {
      if (node.clientWidth && node.textContent.includes("$")) typesetter?.typeset(node);
    }
  }
  const typesetAll = () => typeset(...body.querySelectorAll(".rw-prose"));

  function pose(frame) {
    const [hintButton, hint] = folded("Hint", frame.hint, typeset);
    const [solutionButton, solution] = folded("Solution", frame.solution, typeset);
    const check = element("button", { type: "submit", class: "rw-primary" }, "Check");
    const onsubmit = (event) => {
      event.preventDefault();
      const answer = new FormData(event.target).get("answer");
      channel.request(() => ({ type: "check", answer }));
    };
    const form = element(
      "form",
      { onsubmit, oninput: () => reply.classList.add("rw-stale") },
      frame.options.length ? optionList(frame) : answerBox(frame),
      element("span", { class: "rw-actions" }, check, hintButton, solutionButton),
    );
    const diagram = element("div", { class: "rw-diagram" });
    diagram.innerHTML = frame.diagram;
    body.replaceChildren(prose(frame.text), diagram, form, reply, hint, solution);
    seed = frame.seed;
  }

  function show(frame) {
    if (frame.seed !== seed) pose(frame);
    root.dataset.verdict = frame.reply?.verdict ?? "";
    reply.classList.remove("rw-stale");
    reply.replaceChildren();
    if (frame.reply) {
      reply.append(element("strong", {}, VERDICTS[frame.reply.verdict]), prose(frame.reply.text));
    }
    typesetAll();
  }

  el.append(root);
  show(model.get("_frame"));
  watchWidth(root, typesetAll, signal);
}

export default { render };
