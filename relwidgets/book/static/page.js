// A page of the book. page.py calls `rwBook` as the text, the kernel and each output arrive.
import { element } from "../../ui/static/dom.js";
import { renderExercise } from "../../ui/static/exercise.js";
import { renderExplorer } from "../../ui/static/explorer.js";
import { whenNeeded } from "../../ui/static/lazy.js";
import { banner, wireFrame } from "./frame.js";
import { Kernel, widgetModel } from "./kernel.js";
import { loadScript, startMathJax } from "./math.js";

const TROUBLES = {
  lost: "The connection to the book has dropped, so sliders and exercises cannot answer.",
  dead: "This page's Python has stopped, so sliders and exercises cannot answer.",
  stopped: "This page did not finish loading.",
  slow: "This page is taking a long time to load.",
};
const MOST_HEARTBEATS = 4; // Voila sends one after each 10 s in which a page has not advanced.

const pageSetup = JSON.parse(document.getElementById("rw-setup").textContent);
const sharedLink = new URLSearchParams(pageSetup.still ? "" : location.search);
const forEver = new AbortController().signal;
let linkCountdown = sharedLink.has("explorer") ? Number(sharedLink.get("nth") ?? 1) : 0;
let pageKernel = null;
let heartbeats = 0;

// If this file does not come, the figures ask the kernel for it.
if (pageSetup.figures) {
  window.rwPlotly = loadScript(`${pageSetup.assets}plotly.js`).then(() => window.Plotly);
}
const typesetNode = startMathJax(pageSetup.assets);

function reportTrouble(state) {
  banner(TROUBLES[state], ["Reload", () => location.reload()]);
  const cutOff = state === "lost" || state === "dead";
  document.body.classList.toggle("rw-cut-off", cutOff);
  const needKernel = ".rw-controls, .rw-diagram, .rw-head > button, .rw-primary, .rw-downloads";
  for (const node of document.querySelectorAll(needKernel)) node.inert = cutOff;
}

/** Whether a shared link points at this explorer. Call it once for each, in the page's order. */
function isLinked({ name }) {
  return name !== undefined && name === sharedLink.get("explorer") && --linkCountdown === 0;
}

function placeOutput(place, output) {
  const el = place.appendChild(element("div"));
  if (output.html) {
    el.innerHTML = output.html;
    whenNeeded(el, () => typesetNode(el));
    return;
  }
  const link = isLinked(output.state._setup) && location.search.slice(1);
  const render = { explorer: renderExplorer, exercise: renderExercise }[output.kind];
  const page = { ...pageSetup, typeset: typesetNode, link };
  render({ model: widgetModel(output, pageKernel), el, signal: forEver, page });
  if (link) holdInView(el);
}

/** Formulas and figures above `node` change height as they are drawn. The reader has the last word. */
function holdInView(node) {
  const observer = new ResizeObserver(() => node.scrollIntoView());
  observer.observe(document.querySelector("main"));
  for (const type of ["wheel", "pointerdown", "keydown"]) {
    addEventListener(type, () => observer.disconnect(), { once: true, passive: true });
  }
  setTimeout(() => observer.disconnect(), 10_000);
}

window.voila_heartbeat = () => ++heartbeats >= MOST_HEARTBEATS && reportTrouble("slow");

window.rwBook = {
  textArrived() {
    wireFrame(pageSetup);
    for (const node of document.querySelectorAll(".rw-text")) whenNeeded(node, () => typesetNode(node));
  },
  kernelStarted(server) {
    pageKernel = new Kernel(server, reportTrouble);
  },
  outputArrived(cell, outputs) {
    if (heartbeats >= MOST_HEARTBEATS) banner();
    heartbeats = 0;
    const place = document.getElementById(`rw-output-${cell}`);
    place.dataset.arrived = "";
    for (const output of outputs) placeOutput(place, output);
  },
};

addEventListener("DOMContentLoaded", () => {
  if (document.querySelector(".rw-output:not([data-arrived])")) return reportTrouble("stopped");
  pageKernel?.connect();
  if (sharedLink.has("explorer") && !(linkCountdown <= 0)) {
    const notice = "This link points at a figure that the chapter does not have.";
    document.querySelector("main").prepend(element("p", { class: "rw-edition", role: "alert" }, notice));
  }
});
