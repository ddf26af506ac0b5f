// Work that can wait: done at once where the reader is, and elsewhere when the browser is idle.

const chores = new Map();
let choresScheduled = false;

const nearby = new IntersectionObserver(
  (entries) => entries.forEach(({ target, isIntersecting }) => isIntersecting && doChore(target)),
  { rootMargin: "400px" },
);

function doChore(node) {
  const chore = chores.get(node);
  chores.delete(node);
  nearby.unobserve(node);
  chore?.();
}

function scheduleChores() {
  if (choresScheduled || !chores.size) return;
  choresScheduled = true;
  // The pause leaves room for the first figure, and for a hand on a slider.
  setTimeout(() => {
    (window.requestIdleCallback ?? setTimeout)(() => {
      choresScheduled = false;
      const [next] = chores.keys();
      if (next) doChore(next);
      scheduleChores();
    });
  }, 20);
}

/** Call `chore` once: when `node` comes near the screen, or before that if there is time. */
export function whenNeeded(node, chore) {
  chores.set(node, chore);
  nearby.observe(node);
  scheduleChores();
}

addEventListener("beforeprint", () => [...chores.keys()].forEach(doChore));
