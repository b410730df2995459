// Runs in the browser. Mermaid is large, so it is loaded only when a diagram nears the viewport.
import { escapeTags } from "./escape.ts";
import { makeLegible } from "./legibility.ts";

declare const mermaid: {
  initialize(settings: object): void;
  render(id: string, source: string): Promise<{ svg: string }>;
};

interface Scheme {
  isDark: boolean;
  text: string;
  background: string;
}

interface Diagram {
  box: HTMLElement;
  source: string;
  forScreen?: Element;
  /** Printing gives no time to draw, so a dark page keeps a light drawing ready. */
  forPaper?: Element;
}

const PAPER: Scheme = { isDark: false, text: "#222", background: "#fff" };
/** In pixels. On a narrower screen, a Gantt chart scrolls. */
const NARROWEST_GANTT = 640;
const PIE_SLICES = 12;

const boxes = [...document.querySelectorAll<HTMLElement>(".diagram > div")];
const diagrams = boxes.map((box): Diagram => ({ box, source: box.textContent ?? "" }));
const prefersDark = matchMedia("(prefers-color-scheme: dark)");
const printing = matchMedia("print");
let drawnScheme: Scheme | undefined;
let drawingCount = 0;
let mermaidUrl = "";

function loadMermaid(): Promise<unknown> {
  const script = document.createElement("script");
  script.src = mermaidUrl;
  document.head.append(script);
  return new Promise((resolve) => script.addEventListener("load", resolve));
}

function pageScheme(): Scheme {
  const { theme } = document.documentElement.dataset;
  const { color, backgroundColor } = getComputedStyle(document.body);
  const isDark = theme ? theme === "dark" : prefersDark.matches;
  // A page with no background of its own shows the browser's.
  const isTransparent = backgroundColor === "rgba(0, 0, 0, 0)";
  const browserBackground = isDark ? "#121212" : "#fff";
  return { isDark, text: color, background: isTransparent ? browserBackground : backgroundColor };
}

/** These replace the colours that are hard to read in Mermaid's own themes. */
function themeVariables({ isDark, text, background }: Scheme): object {
  const variables: Record<string, string> = {
    actorBorder: "#999",
    actorLineColor: "#999",
    edgeLabelBackground: background,
    noteBkgColor: isDark ? "#3d3822" : "#fff5cc",
    noteTextColor: text,
  };
  for (let slice = 0; slice < PIE_SLICES; slice++) {
    // Neighbouring slices lie far apart on the colour wheel.
    const hue = (20 + slice * 150) % 360;
    variables[`pie${slice + 1}`] = `hsl(${hue}, 50%, ${isDark ? 38 : 72}%)`;
  }
  return variables;
}

/** A box in a hidden tab has no width yet, and will get that of the group around it. */
function widthOf(element: HTMLElement | null): number {
  if (!element) return 0;
  return element.clientWidth || widthOf(element.parentElement);
}

async function render({ box, source }: Diagram, scheme: Scheme): Promise<string> {
  mermaid.initialize({
    startOnLoad: false,
    securityLevel: "strict",
    suppressErrorRendering: true,
    theme: scheme.isDark ? "dark" : "neutral",
    themeVariables: themeVariables(scheme),
    fontFamily: getComputedStyle(box).fontFamily,
    // A Gantt chart has no width of its own, and would take the window's.
    gantt: { useWidth: Math.max(widthOf(box), NARROWEST_GANTT), rightPadding: 40 },
  });
  drawingCount++;
  const { svg } = await mermaid.render(`diagram-drawing-${drawingCount}`, escapeTags(source));
  return svg;
}

/** Nothing in a hidden tab can be measured, so each drawing is corrected at the end of the page. */
function insert(box: HTMLElement, markup: string, scheme: Scheme): Element | undefined {
  const stage = document.createElement("div");
  Object.assign(stage.style, { position: "fixed", width: `${widthOf(box)}px`, direction: "ltr" });
  stage.innerHTML = markup;
  document.body.append(stage);
  const svg = stage.querySelector("svg") ?? undefined;
  if (svg) makeLegible(svg, scheme.background);
  box.replaceChildren(...stage.childNodes);
  stage.remove();
  return svg;
}

function showError(box: HTMLElement, error: Error): void {
  const message = box.querySelector("samp") ?? document.createElement("samp");
  message.textContent = error.message;
  box.append(message);
}

async function draw(diagram: Diagram, scheme: Scheme): Promise<void> {
  const { box } = diagram;
  try {
    const forScreen = await render(diagram, scheme);
    const forPaper = scheme.isDark ? await render(diagram, PAPER) : undefined;
    // Both are inserted before the next paint, so the reader sees only the second.
    diagram.forPaper = forPaper ? insert(box, forPaper, PAPER) : undefined;
    diagram.forScreen = insert(box, forScreen, scheme);
  } catch (error) {
    showError(box, error as Error);
  }
  box.classList.toggle("diagram-dark", scheme.isDark);
}

function swapDrawings(isPrinting: boolean): void {
  for (const { box, forScreen, forPaper } of diagrams) {
    if (forScreen && forPaper) box.replaceChildren(isPrinting ? forPaper : forScreen);
  }
}

async function drawAll(): Promise<void> {
  const scheme = printing.matches ? PAPER : pageScheme();
  if (scheme.isDark === drawnScheme?.isDark) return;
  drawnScheme = scheme;
  for (const diagram of diagrams) await draw(diagram, scheme);
}

function start(): void {
  // Mermaid has one set of settings, so each round of drawing waits for the one before.
  let queue = loadMermaid().then(drawAll);
  function redraw(): void {
    queue = queue.then(drawAll);
  }
  prefersDark.addEventListener("change", redraw);
  const themeObserver = new MutationObserver(redraw);
  themeObserver.observe(document.documentElement, { attributeFilter: ["data-theme"] });

  // Browsers differ in which of these they send.
  addEventListener("beforeprint", () => swapDrawings(true));
  addEventListener("afterprint", () => swapDrawings(false));
  printing.addEventListener("change", () => {
    swapDrawings(printing.matches);
    if (!printing.matches) redraw();
  });
}

const viewportObserver = new IntersectionObserver(
  (entries) => {
    if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
    viewportObserver.disconnect();
    start();
  },
  { rootMargin: "600px" },
);

export function drawWith(url: string): void {
  mermaidUrl = url;
  for (const box of boxes) viewportObserver.observe(box);
}
