// A formula as one would type it in a message, such as (a + b)/2, for summaries and for search.
import { createRequire } from "node:module";
import type { parseDocument } from "htmlparser2";

type Node = ReturnType<typeof parseDocument>["children"][number];

const SPACED_OPERATOR = /^[=≠≈≡<>≤≥+−±×÷⋅←→⇒⇔∈]$/;
const ONE_TERM = /^√?([\p{L}\p{N}.′∞∗]*|\([^()]*\))$/u;
const INVISIBLE_OPERATOR = /[\u2061-\u2064]/g;
const SUPERSCRIPTS = new Map([
  ["2", "²"],
  ["3", "³"],
  ["′", "′"],
]);

const parser = (): typeof import("htmlparser2") => createRequire(import.meta.url)("htmlparser2");

const grouped = (text = ""): string =>
  ONE_TERM.test(text.trim()) ? text.trim() : `(${text.trim()})`;
const raised = (text = ""): string => SUPERSCRIPTS.get(text) ?? `^${grouped(text)}`;

function read(node: Node): string {
  if (node.type === "text") return node.data;
  if (!("attribs" in node)) return "";
  const parts = node.children.map(read);
  const [first = "", second, third] = parts;
  switch (node.name) {
    case "annotation":
    case "mphantom":
      return "";
    case "mo":
      if (first === ",") return ", ";
      return node.prev && SPACED_OPERATOR.test(first) ? ` ${first} ` : parts.join("");
    case "mi":
      // A name such as log needs spaces around it.
      return /^[a-z]{2,}$/.test(first) ? ` ${first} ` : parts.join("");
    case "mfrac": {
      if (node.attribs.linethickness === "0px") return `${first}, ${second}`;
      const fraction = `${grouped(first)}/${grouped(second)}`;
      // 1/2x would be another number.
      const isFactor = node.next && "name" in node.next && !/^m(o|space)$/.test(node.next.name);
      return isFactor ? `(${fraction})` : fraction;
    }
    case "msqrt":
      return `√${grouped(parts.join(""))}`;
    case "mroot":
      return `${grouped(first)}^(1/${grouped(second)})`;
    case "msup":
      return first.trimEnd() + raised(second);
    case "msub":
    case "munder":
      return `${first.trimEnd()}_${grouped(second)} `;
    case "msubsup":
    case "munderover":
      return `${first.trimEnd()}_${grouped(second)}${raised(third)} `;
    case "mtable":
      return parts.join("; ");
    case "mspace":
    case "mtr":
      return ` ${parts.join(" ")}`;
    default:
      return parts.join("");
  }
}

const NEEDLESS_SPACE = /(?<=\() | (?=[),;/])|(?<=[a-z]{2}) (?=\()/g;

export function plainText(mathml: string): string {
  const { children } = parser().parseDocument(mathml, { xmlMode: true });
  const text = children.map(read).join("");
  return text
    .replace(INVISIBLE_OPERATOR, "")
    .replace(/\s+/g, " ")
    .replace(NEEDLESS_SPACE, "")
    .trim();
}
