// A number leads to its source; a symbol, a number or a point on a figure says what it is.

const TARGET = 24; // pixels
const tip = document.getElementById("review-tip");

// The browser's own tooltip is slow, and names only the topmost of several points.
for (const title of document.querySelectorAll("svg rect > title")) {
  title.parentNode.dataset.hint = title.textContent;
  title.parentNode.ariaLabel = title.textContent;
  title.remove();
}

function line(text, className = "") {
  return Object.assign(document.createElement("p"), { textContent: text, className });
}

function meaningOf(element) {
  const data = element.closest("section")?.querySelector(".review-data");
  return data?.content.querySelector(`[data-name="${CSS.escape(element.dataset.symbol)}"]`)?.cloneNode(true);
}

function sourceOf(element) {
  return document.getElementById(element?.dataset.source ?? "");
}

function placeOf(source) {
  const title = source.closest(".block")?.querySelector(".title, .caption, th, .note");
  return title && line(`From: ${title.textContent}`, "from");
}

// Those that are within a finger's reach of the pointer, the nearest first.
function inReach({ clientX: x, clientY: y }, elements = []) {
  const reach = (element) => {
    const box = element.getBoundingClientRect();
    const [across, down] = [Math.abs(x - box.x - box.width / 2), Math.abs(y - box.y - box.height / 2)];
    const isNear = across <= Math.max(box.width, TARGET) / 2 && down <= Math.max(box.height, TARGET) / 2;
    return [isNear ? Math.hypot(across, down) : Infinity, element];
  };
  return [...elements].map(reach).filter(([far]) => far < Infinity).sort(([a], [b]) => a - b).map(([, element]) => element);
}

function hintsAt(event) {
  const points = inReach(event, event.target.closest("svg")?.querySelectorAll("[data-hint]"));
  return [...new Set(points.map((point) => point.dataset.hint))];
}

// The symbol or the number under the pointer, or else the nearest number that leads somewhere.
function valueAt(event) {
  const { target } = event, own = target.closest("[data-symbol], [data-source]");
  if (own || target.closest("a, button, input, textarea") || !getSelection().isCollapsed) return own;
  const blocks = [-1, 0, 1].map((side) => document.elementFromPoint(event.clientX, event.clientY + (side * TARGET) / 2)?.closest(".block"));
  return inReach(event, blocks.flatMap((block) => [...(block?.querySelectorAll("[data-source]") ?? [])]))[0];
}

function linesAt(event) {
  const hints = hintsAt(event);
  if (hints.length) return (hints.length > 12 ? [...hints.slice(0, 11), `and ${hints.length - 11} more`] : hints).map((hint) => line(hint));
  const element = valueAt(event), source = sourceOf(element);
  document.body.classList.toggle("leads", Boolean(source));
  return [element?.dataset.symbol && meaningOf(element), source && placeOf(source)].filter(Boolean);
}

function explain(event) {
  tip.replaceChildren(...linesAt(event));
  tip.hidden = !tip.childElementCount;
  if (tip.hidden) return;
  const fitsBelow = event.clientY + 20 + tip.offsetHeight < innerHeight;
  tip.style.left = `${Math.max(0, Math.min(event.clientX + 8, innerWidth - tip.offsetWidth - 20))}px`;
  tip.style.top = `${event.clientY + (fitsBelow ? 20 : -10 - tip.offsetHeight)}px`;
}

document.addEventListener("pointermove", explain);
document.addEventListener("scroll", () => (tip.hidden = true));
document.addEventListener("click", (event) => {
  const link = event.target.closest("a[href^='#']");
  const source = sourceOf(valueAt(event));
  const target = source ?? (link && document.getElementById(link.getAttribute("href").slice(1)));
  if (!target) return explain(event); // a finger cannot hover
  if (event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault(); // in a notebook's frame, a link would load the notebook
  tip.hidden = true;
  const message = document.getElementById("review-message");
  if (link?.dataset.says) Object.assign(message, { textContent: link.dataset.says, hidden: false });
  clearTheBar();
  // Back returns from every jump, even from a second one to the same place.
  history.replaceState({ top: scrollY }, "");
  if (target.matches(":target")) history.pushState(null, "");
  else location.hash = target.id;
  target.scrollIntoView({ block: source || target.matches("tr") ? "center" : "start" });
});

addEventListener("popstate", ({ state }) => state && setTimeout(() => scrollTo(scrollX, state.top)));

// The bar grows with a message or a narrow window, and must never hide what a link leads to.
function clearTheBar() {
  document.documentElement.style.setProperty("--bar", `${document.getElementById("review-bar").offsetHeight}px`);
}
new ResizeObserver(clearTheBar).observe(document.getElementById("review-bar"));
