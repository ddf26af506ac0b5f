// The page around a chapter: theme, code on request, the list of chapters, and streamed outputs.
(() => {
  const { body } = document;
  const byId = (id) => document.getElementById(id);

  // A browser may refuse storage. Preferences then last for the page.
  function recall(name) {
    try {
      return JSON.parse(localStorage.getItem(`relwidgets.${name}`));
    } catch {
      return null;
    }
  }
  function remember(name, value) {
    try {
      localStorage.setItem(`relwidgets.${name}`, JSON.stringify(value));
    } catch {}
  }

  const preferences = {
    dark: {
      on: recall("dark") ?? matchMedia("(prefers-color-scheme: dark)").matches,
      apply: (on) => (body.dataset.jpThemeLight = !on),
    },
    code: { on: recall("code") ?? false, apply: (on) => body.classList.toggle("rw-show-code", on) },
  };
  for (const { on, apply } of Object.values(preferences)) apply(on);

  // Fetch plotly.js while the kernel starts. If that fails, the figures ask the kernel for it.
  if (body.dataset.plotlyUrl) {
    window.rwPlotly = new Promise((resolve) => {
      const script = Object.assign(document.createElement("script"), { src: body.dataset.plotlyUrl });
      script.onload = script.onerror = () => resolve(window.Plotly);
      document.head.append(script);
    });
  }

  function wireButtons() {
    for (const [name, preference] of Object.entries(preferences)) {
      const button = byId(`rw-${name}`);
      button.ariaPressed = preference.on;
      button.onclick = () => {
        button.ariaPressed = preference.on = !preference.on;
        preference.apply(preference.on);
        remember(name, preference.on);
      };
    }
    const menu = byId("rw-menu");
    const open = (on) => {
      menu.ariaExpanded = body.classList.toggle("rw-show-chapters", on);
    };
    menu.onclick = () => open(menu.ariaExpanded !== "true");
    byId("rw-chapters").onclick = byId("rw-text").onclick = () => open(false);
    body.addEventListener("keydown", ({ key }) => key === "Escape" && open(false));
  }

  function listSections() {
    const list = document.createElement("ol");
    for (const heading of document.querySelectorAll(".rw-text h2")) {
      const link = Object.assign(document.createElement("a"), { href: `#${heading.id}` });
      link.textContent = heading.textContent.replace(/[$\\]/g, "");
      list.appendChild(document.createElement("li")).append(link);
    }
    document.querySelector("[aria-current=page]")?.after(list);
  }

  /** Hide TeX until MathJax comes, keep units and punctuation on their line, let tables scroll. */
  function dress(node) {
    for (const link of node.querySelectorAll(".anchor-link")) link.remove();
    node.innerHTML = node.innerHTML
      .replace(/(\d) (?=(?:h|years?|°C|km|MPa|V)\b)/g, "$1&nbsp;")
      .replace(
        /\$\$[^$<]+\$\$|\(?\$[^$<]+\$(?:[.,;:?)]+| h\b)?/g,
        (tex) => `<span class="rw-tex${tex.startsWith("$$") ? " rw-display" : ""}">${tex}</span>`,
      );
    for (const table of node.querySelectorAll("table")) table.tabIndex = 0;
  }

  window.voila_heartbeat = () => {};
  window.rwBook = {
    textArrived() {
      document.querySelectorAll(".rw-text").forEach(dress);
      wireButtons();
      listSections();
    },
    /** Of the style sheets that voila-style.js adds, the rest would make this look like a notebook. */
    keepOnlyMathFonts() {
      for (const style of document.querySelectorAll("head > style:not([id])")) {
        if (!style.textContent.includes("MJXTEX")) style.remove();
      }
    },
    outputArrived(cell) {
      const outputs = [...document.querySelectorAll("body > template")].pop();
      outputs.content.querySelectorAll(".rw-worked").forEach(dress);
      byId(`rw-output-${cell}`).append(outputs.content);
      outputs.remove();
    },
  };
})();
