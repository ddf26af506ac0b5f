// A box to paste data into, a button to upload a file, and drop-downs for what is unclear in it.
import { element, fileButton, uniqueId } from "./dom.js";

const PIECE_BYTES = 1 << 20;
const MOST_SHOWN = 200_000; // A browser is slow to lay out more characters than this.
const TYPING_PAUSE_MS = 500;
const PASTED = "Your pasted data";

export function dataControl({ name, label, examples, fileTypes, most }, change, place) {
  const id = uniqueId();
  const area = element("textarea", { id, rows: 7, spellcheck: "false", wrap: "off" });
  const select = element("select", { "aria-label": "Data to use" });
  const questions = element("div", { class: "rw-questions" });
  // Whatever the student brings stays on this list, so neither an example nor Reset loses it.
  const sources = new Map();
  let current = { name: "", answers: {} };
  let timer = null;
  let reading = null;

  function offer(title, source) {
    if (!sources.has(title)) select.append(element("option", { value: title }, title));
    sources.set(title, source);
  }
  for (const [title, text] of examples) offer(title, new Blob([text]));

  async function use(title, { typed = false } = {}) {
    const source = sources.get(title);
    select.value = title;
    reading = source;
    let bytes;
    try {
      bytes = await source.arrayBuffer();
      if (reading !== source) return; // Something else was brought in the meantime.
    } finally {
      if (reading === source) reading = null;
    }
    if (!typed) {
      const shown = !source.name && source.size <= MOST_SHOWN;
      area.value = shown ? new TextDecoder().decode(bytes) : "";
      area.placeholder = shown ? "" : `${title} is in use. Paste here to replace it.`;
    }
    for (let at = 0; at === 0 || at < bytes.byteLength; at += PIECE_BYTES) {
      place.upload(name, bytes.slice(at, at + PIECE_BYTES), at === 0);
    }
    questions.replaceChildren();
    current = { name: source.name ?? "", answers: {} };
    change(current);
  }

  function bring(title, source, options) {
    clearTimeout(timer);
    timer = null;
    if (source.size > most) {
      const [size, limit] = [Math.ceil(source.size / 1e6), Math.floor(most / 1e6)];
      place.complain(`${source.name ?? title} has ${size} MB. The limit is ${limit} MB.`);
      return;
    }
    offer(title, source);
    use(title, options).catch(() => place.complain(`${title} could not be read. Choose it again.`));
  }

  select.addEventListener("change", () => bring(select.value, sources.get(select.value)));
  area.addEventListener("input", () => {
    clearTimeout(timer);
    const pause = () => bring(PASTED, new Blob([area.value]), { typed: true });
    timer = setTimeout(pause, TYPING_PAUSE_MS);
  });
  // A paste into an untouched example replaces it: the two must never be read as one data set.
  area.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text");
    if (text.length > MOST_SHOWN) {
      event.preventDefault();
      bring(PASTED, new Blob([text]));
    } else if (examples.some(([, example]) => example === area.value)) {
      area.select();
    }
  });

  function ask({ key, label: question, options }) {
    if ([...questions.children].some((row) => row.dataset.key === key)) return;
    const onchange = ({ target }) => {
      // Later questions arose from the earlier answer, and may not apply to this one.
      const answers = { ...current.answers, [key]: target.value };
      for (let later; (later = target.parentNode.nextSibling); later.remove()) {
        delete answers[later.dataset.key];
      }
      current = { ...current, answers };
      change(current);
    };
    const menu = element(
      "select",
      { onchange, "aria-label": question },
      element("option", { disabled: "", selected: "" }, "Choose…"),
      ...options.map(([value, text]) => element("option", { value }, text)),
    );
    questions.append(element("label", { class: "rw-choice", "data-key": key }, question, menu));
  }

  function show(value, invalid, frame) {
    if (frame.ask) ask(frame.ask);
    if (timer !== null || reading || invalid) return;
    if (value.text !== null && value.text !== area.value) {
      area.value = value.text;
      area.placeholder = "";
      const title = examples.find(([, text]) => text === value.text)?.[0] ?? PASTED;
      if (title === PASTED) offer(title, new Blob([value.text]));
      select.value = title;
      current = { name: "", answers: {} };
      if (!frame.ask) questions.replaceChildren();
    } else if (value.name && value.name !== current.name) {
      current = { name: value.name, answers: {} }; // The page was reloaded under a live kernel.
      area.placeholder = `File: ${value.name} is in use. Paste here to replace it.`;
    }
  }

  const upload = fileButton("Upload a file", fileTypes, (file) => bring(`File: ${file.name}`, file));
  const head = element("div", { class: "rw-head" }, element("label", { for: id }, label), select, upload);
  return { node: element("div", { class: "rw-text-control" }, head, area, questions), show };
}
