// Runs in the browser. Mermaid is large, so it is loaded only when a diagram nears the viewport.
import mermaidUrl from "@mermaid-js/tiny/dist/mermaid.tiny.js?url";

declare const mermaid: {
  initialize(settings: object): void;
  render(id: string, source: string): Promise<{ svg: string }>;
};

const boxes = [...document.querySelectorAll<HTMLElement>(".diagram > div")];
const sources = boxes.map((box) => box.textContent ?? "");
const system = matchMedia("(prefers-color-scheme: dark)");
/** A wide diagram shrinks to this share of its size, and then scrolls. */
const SMALLEST_SCALE = 0.6;
/** Mermaid takes any tag for HTML, and drops the one in `Vec<T>`. The first group is its own syntax. */
const SYNTAX_OR_TAG_START = /(^\s*---\n[^]*?\n---|<br\s*\/?>|<<[\w -]+>>)|<(?=\/?[a-z])/gi;
let drawnDark: boolean | undefined;
let drawings = 0;

function load(): Promise<unknown> {
  const script = document.createElement("script");
  script.src = mermaidUrl;
  document.head.append(script);
  return new Promise((resolve) => script.addEventListener("load", resolve));
}

/** Mends what is hard to read in Mermaid's own themes. */
function colours(isDark: boolean): object {
  const { color, backgroundColor } = getComputedStyle(document.body);
  const slices = Array.from({ length: 12 }, (_, index) => [
    `pie${index + 1}`,
    `hsl(${(20 + index * 150) % 360}, 50%, ${isDark ? 38 : 72}%)`,
  ]);
  return {
    ...Object.fromEntries(slices),
    actorBorder: "#999",
    actorLineColor: "#999",
    edgeLabelBackground: backgroundColor,
    noteBkgColor: isDark ? "#3d3822" : "#fff5cc",
    noteTextColor: color,
  };
}

function settings(isDark: boolean): object {
  return {
    startOnLoad: false,
    securityLevel: "strict",
    suppressErrorRendering: true,
    theme: isDark ? "dark" : "neutral",
    themeVariables: colours(isDark),
    fontFamily: getComputedStyle(boxes[0] ?? document.body).fontFamily,
  };
}

async function draw(box: HTMLElement, source: string): Promise<void> {
  const escaped = source.replace(SYNTAX_OR_TAG_START, (_, syntax?: string) => syntax ?? "#lt;");
  try {
    box.innerHTML = (await mermaid.render(`diagram-drawing-${++drawings}`, escaped)).svg;
    const svg = box.querySelector("svg");
    if (svg) svg.style.minWidth = `${svg.viewBox.baseVal.width * SMALLEST_SCALE}px`;
  } catch (error) {
    const message = box.querySelector("samp") ?? box.appendChild(document.createElement("samp"));
    message.textContent = (error as Error).message;
  }
}

async function drawAll(): Promise<void> {
  const { theme } = document.documentElement.dataset;
  const isDark = theme ? theme === "dark" : system.matches;
  if (isDark === drawnDark) return;
  drawnDark = isDark;
  mermaid.initialize(settings(isDark));
  for (const [index, box] of boxes.entries()) {
    await draw(box, sources[index] ?? "");
    box.classList.toggle("diagram-dark", isDark);
  }
}

const nearing = new IntersectionObserver(
  (entries) => {
    if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
    nearing.disconnect();
    // Mermaid has one set of settings, so each round of drawing waits for the one before.
    let queue = load().then(drawAll);
    const redraw = (): void => void (queue = queue.then(drawAll));
    system.addEventListener("change", redraw);
    new MutationObserver(redraw).observe(document.documentElement, {
      attributeFilter: ["data-theme"],
    });
  },
  { rootMargin: "600px" },
);
for (const box of boxes) nearing.observe(box);
