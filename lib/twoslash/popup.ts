// Runs in the browser. It shows a name's type in a coloured tooltip that screen readers announce and
// Escape closes. A block's names share one tab stop, and the arrow keys move between them.
// Without this script, style.css draws a plainer pop-up.
export {};

const NAME = ".twoslash-hover";
/** The pixels between the pop-up and its name, and between it and the block's sides. */
const GAP = 6;
/** One of the ranges in `data-colours`, such as `0-5:_a1`. */
const COLOUR_RANGE = /(\d+)-(\d+):(\S+)/g;

const popup = document.createElement("div");
popup.id = "twoslash-popup";
popup.className = "twoslash-popup";
popup.setAttribute("role", "tooltip");
/** The name whose type is on show. */
let described: HTMLElement | undefined;

const nameAt = (target: EventTarget | null): HTMLElement | null =>
  target instanceof Element ? target.closest(NAME) : null;

const lineOf = (name: Element): Element | null => name.closest(".line");

/** The names in a block, without those in a closed fold. */
function reachableNames(block: Element): HTMLElement[] {
  const names = [...block.querySelectorAll<HTMLElement>(NAME)];
  return names.filter((name) => {
    const fold = name.closest(".fold")?.shadowRoot?.querySelector("details");
    return !fold || fold.open;
  });
}

function colouredType(name: HTMLElement): (Node | string)[] {
  const { text = "", colours = "" } = name.dataset;
  const parts: (Node | string)[] = [];
  let position = 0;
  for (const [, from, to, className = ""] of colours.matchAll(COLOUR_RANGE)) {
    const token = document.createElement("span");
    token.className = className;
    token.textContent = text.slice(Number(from), Number(to));
    parts.push(text.slice(position, Number(from)), token);
    position = Number(to);
  }
  return [...parts, text.slice(position)];
}

/** Puts the pop-up below its name, or above it if it fits on the screen only there. */
function place(): void {
  const container = popup.parentElement;
  if (!described || !container) return;
  const name = described.getBoundingClientRect();
  const block = container.getBoundingClientRect();
  const rightmost = block.width - popup.offsetWidth - GAP;
  const left = Math.max(GAP, Math.min(name.left - block.left, rightmost));
  const below = name.bottom + GAP;
  const above = name.top - GAP - popup.offsetHeight;
  const fitsOnlyAbove = below + popup.offsetHeight > innerHeight && above >= 0;
  popup.style.left = `${left}px`;
  popup.style.top = `${(fitsOnlyAbove ? above : below) - block.top}px`;
}

function hide(): void {
  described?.removeAttribute("aria-describedby");
  described = undefined;
  popup.remove();
}

function show(name: HTMLElement | null): void {
  hide();
  if (!name) return;
  described = name;
  popup.replaceChildren(...colouredType(name));
  name.closest(".code-block")?.append(popup);
  name.setAttribute("aria-describedby", popup.id);
  place();
}

/** Only this name has a role, so a screen reader still reads the rest of the block as plain code. */
function makeTabStop(name: HTMLElement, block: Element): void {
  const previous = block.querySelector<HTMLElement>(`${NAME}[tabindex="0"]`);
  if (previous) {
    previous.tabIndex = -1;
    previous.removeAttribute("role");
  }
  name.tabIndex = 0;
  name.setAttribute("role", "button");
}

/** Left and right go from name to name, and up and down to the first name of another line. */
function nameForKey(key: string, from: HTMLElement, block: Element): HTMLElement | undefined {
  const names = reachableNames(block);
  const before = names.slice(0, names.indexOf(from));
  const after = names.slice(before.length + 1);
  const isOnOtherLine = (name: Element): boolean => lineOf(name) !== lineOf(from);
  switch (key) {
    case "ArrowRight":
      return after[0];
    case "ArrowLeft":
      return before.at(-1);
    case "ArrowDown":
      return after.find(isOnOtherLine);
    case "ArrowUp": {
      const last = before.findLast(isOnOtherLine);
      return last && before.find((name) => lineOf(name) === lineOf(last));
    }
    case "Home":
      return before[0];
    case "End":
      return after.at(-1);
  }
}

function handleKey(event: KeyboardEvent, block: Element): void {
  const name = nameAt(event.target);
  if (!name || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  if (event.key === "Enter" || event.key === " ") {
    event.preventDefault();
    show(described === name ? null : name);
    return;
  }
  // Past the last name, an arrow key scrolls as it does elsewhere.
  const next = nameForKey(event.key, name, block);
  if (!next) return;
  event.preventDefault();
  next.focus();
}

function enhance(block: HTMLElement): void {
  const first = reachableNames(block)[0] ?? block.querySelector<HTMLElement>(NAME);
  if (!first) return;
  block.classList.add("twoslash-scripted");
  makeTabStop(first, block);

  block.addEventListener("pointerover", ({ target }) => {
    const name = nameAt(target);
    if (name && name !== described) show(name);
  });
  block.addEventListener("pointerout", ({ target, relatedTarget }) => {
    const leavesDescribed = nameAt(target) === described && nameAt(relatedTarget) !== described;
    if (leavesDescribed) show(nameAt(document.activeElement));
  });
  block.addEventListener("focusin", ({ target }) => {
    const name = nameAt(target);
    if (name) makeTabStop(name, block);
    show(name);
  });
  block.addEventListener("focusout", hide);
  block.addEventListener("keydown", (event) => handleKey(event, block));
  block.addEventListener("scroll", place);
}

document.querySelectorAll<HTMLElement>("pre.shiki").forEach(enhance);
addEventListener("resize", place);
addEventListener("keydown", ({ key }) => {
  if (key === "Escape") hide();
});
