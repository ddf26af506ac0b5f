// Small helpers for building and watching the page.

/** An element with attributes (`onclick` and the like are listeners) and children. */
export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else node.setAttribute(name, value);
  }
  node.append(...children);
  return node;
}

export function button(text, onclick) {
  return element("button", { type: "button", onclick }, text);
}

/** A box for one line of text. JupyterLab cancels what Enter would do, so it is done here. */
export function textBox(attributes, entered) {
  const onkeydown = (event) => {
    if (event.key !== "Enter" || event.isComposing) return;
    event.preventDefault();
    entered();
  };
  const own = { type: "text", autocomplete: "off", spellcheck: "false", onkeydown };
  return element("input", { ...own, ...attributes });
}

export function uniqueId() {
  return `rw-${Math.random().toString(36).slice(2)}`;
}

/** A widget's outer element. It keeps keys from JupyterLab, whose shortcuts would take them. */
export function rootElement(kind, attributes, ...children) {
  const own = { class: `rw-widget ${kind}`, role: "group", "data-lm-suppress-shortcuts": "true" };
  return element("div", { ...own, ...attributes }, ...children);
}

/** Call `changed(width)` once `node` is laid out, and whenever its width changes. */
export function watchWidth(node, changed, signal) {
  let last = 0;
  const observer = new ResizeObserver(() => {
    const width = node.clientWidth;
    if (width === 0 || width === last) return;
    last = width;
    // Resizing from inside the observer's own callback would be reported as a loop.
    setTimeout(() => signal.aborted || changed(width));
  });
  observer.observe(node);
  signal.addEventListener("abort", () => observer.disconnect());
}

/** JupyterLab and the served book both mark their theme on the body. */
export function isDark() {
  return document.body.dataset.jpThemeLight === "false";
}

export function watchTheme(changed, signal) {
  const observer = new MutationObserver(changed);
  observer.observe(document.body, { attributeFilter: ["data-jp-theme-light"] });
  signal.addEventListener("abort", () => observer.disconnect());
}
