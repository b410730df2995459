// Turns what an example logs, and the errors that it throws, into lines of text.
import { sendLine } from "./send.ts";

const LEVELS = ["log", "info", "debug", "table", "warn", "error"] as const;
/** Deeper objects are left out, which also stops at a circular reference. */
const MAX_DEPTH = 4;
const MAX_ITEMS = 100;
const PLACE_IN_STACK = /(blob:\S+):(\d+):\d/;

function list<Item>(items: Item[], toText: (item: Item) => string): string {
  const texts = items.slice(0, MAX_ITEMS).map(toText);
  if (items.length > MAX_ITEMS) texts.push("…");
  return texts.join(", ");
}

/** Writes a value much as a browser's console does. */
function describe(value: unknown, depth = 0): string {
  if (typeof value === "string" && depth) return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (value instanceof Element) return `<${value.localName}>`;
  if (typeof value !== "object" || !value) return String(value);
  // Dates, errors, regular expressions and URLs describe themselves.
  const isIterable = Symbol.iterator in value;
  if (!isIterable && value.toString && value.toString !== {}.toString) return String(value);
  if (depth >= MAX_DEPTH) return "…";

  const kind = value.constructor?.name ?? "";
  const label = ["Object", "Array", ""].includes(kind) ? "" : `${kind} `;
  const inner = (item: unknown): string => describe(item, depth + 1);
  // Only what has a size is listed, since reading a generator would use it up.
  if (isIterable && ("length" in value || "size" in value)) {
    const items = [...(value as Iterable<unknown>)];
    return `${label}[${list(items, inner)}]`;
  }
  const fields = list(Object.entries(value), ([key, field]) => `${key}: ${inner(field)}`);
  return `${label}{${fields}}`;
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
