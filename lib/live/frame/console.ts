// Turns what an example logs, and the errors that it throws, into lines of text.
import { sendLine } from "./send.ts";

const LEVELS = ["log", "info", "debug", "table", "warn", "error"] as const;
/** Deeper objects are left out, which also ends any circle. */
const MAX_DEPTH = 4;
const MAX_ITEMS = 100;
const PLACE_IN_STACK = /(blob:\S+):(\d+):\d/;

/** Writes a value much as a browser's console does. */
function describe(value: unknown, depth = 0): string {
  if (typeof value === "string" && depth) return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (value instanceof Element) return `<${value.localName}>`;
  if (typeof value !== "object" || !value) return String(value);
  // Dates, errors, regular expressions and URLs describe themselves.
  const isList = Symbol.iterator in value;
  if (!isList && value.toString && value.toString !== {}.toString) return String(value);
  if (depth >= MAX_DEPTH) return "…";

  // Only what has a size is listed, since reading a generator would use it up.
  const hasItems = isList && ("length" in value || "size" in value);
  const items: unknown[][] = hasItems ? [...(value as Iterable<never>)] : Object.entries(value);
  const inner = (item: unknown): string => describe(item, depth + 1);
  const texts = items
    .slice(0, MAX_ITEMS)
    .map((item) => (hasItems ? inner(item) : `${item[0]}: ${inner(item[1])}`));
  if (items.length > MAX_ITEMS) texts.push("…");
  const kind = value.constructor?.name ?? "";
  const label = /^(Object|Array|)$/.test(kind) ? "" : `${kind} `;
  return label + (hasItems ? `[${texts.join(", ")}]` : `{${texts.join(", ")}}`);
}

/** `nameOf` gives the name of the block from which the script at an address came. */
export function watchConsole(nameOf: (url: string) => string | undefined): void {
  for (const level of LEVELS) {
    const original = console[level];
    console[level] = (...values: unknown[]) => {
      original(...(values as []));
      sendLine({ level, text: values.map((value) => describe(value)).join(" ") });
    };
  }
  // The sandbox allows no dialogs.
  window.alert = console.log;

  function sendError(error: unknown, url = "", line?: number | string): void {
    const name = nameOf(url);
    sendLine({ level: "error", text: (name ? `${name}:${line}: ` : "") + describe(error) });
  }

  addEventListener("error", ({ error, message, filename, lineno }) => {
    sendError(error ?? message, filename, lineno);
  });
  addEventListener("unhandledrejection", ({ reason }) => {
    const [, url, line] = PLACE_IN_STACK.exec(reason?.stack) ?? [];
    sendError(reason, url, line);
  });
  addEventListener("securitypolicyviolation", ({ effectiveDirective, blockedURI }) => {
    sendError(`Content-Security-Policy: ${effectiveDirective} ${blockedURI}`);
  });
}
