// Turns Zola's usual shortcodes, its options for code and its headings' ids into ours.
import { slug } from "github-slugger";
import type { Work } from "../records.ts";
import {
  asBlock,
  asFence,
  figure,
  gist,
  openDetails,
  readArguments,
  vimeo,
  youtube,
} from "./embeds.ts";
import { replaceFenceInfo } from "./fences.ts";
import { dedent } from "./html.ts";
import { withoutAttributes } from "./hugo.ts";
import { replaceCodeTags, wordsOf, replaceEverywhere, replaceInProse, wedge } from "./prose.ts";

const ESCAPED = /\{([{%])\/\*([^]*?)\*\/([}%])\}/g;
const PARAMETERS = String.raw`\(((?:"[^"]*"|'[^']*'|\x60[^\x60]*\x60|[^"'\x60()])*)\)`;
const END = String.raw`\{%-?\s*end\s*-?%\}`;
const MERMAID = new RegExp(String.raw`\{%-?\s*mermaid${PARAMETERS}\s*-?%\}([^]*?)${END}`, "g");
const SHORTCODE = new RegExp(String.raw`\{([{%])-?\s*(\w+)${PARAMETERS}\s*-?[}%]\}|${END}`, "g");
const OPTION = /,\s*(linenos|linenostart|hl_lines|hide_lines|name)\b(?:=([^,]*))?/g;
const HEADING = /(?<=^#{1,6} )(.{1,500}?)(?: +#+)?[ \t]*$/gm;

function respell(info: string, work: Work): string {
  let options = "";
  const rest = info
    .replace(/^(?=linenos|hl_lines)/, "text,")
    .replace(OPTION, (typed, name: string, value = "") => {
      if (name === "hl_lines") options += ` {${value.trim().split(/\s+/).join()}}`;
      if (name === "linenostart") options += ` startLineNumber=${value}`;
      if (name === "name") options += ` title="${value.trim()}"`;
      if (name !== "hide_lines") return "";
      work.note(
        `collapse={${value.trim().split(/\s+/).join()}}`,
        `"${typed.slice(1)}" hid these lines, which are only folded here.`,
      );
      options += ` collapse={${value.trim().split(/\s+/).join()}}`;
      return "";
    });
  return rest + options;
}

export function fromZola(body: string, work: Work, anchorOf: (heading: string) => string): string {
  const shown = body.replace(ESCAPED, (_, open, inner, close) =>
    wedge(`{${open}${inner}${close}}`),
  );
  const drawn = replaceCodeTags(shown, MERMAID, (found) =>
    asFence("mermaid", dedent(found[2] ?? ""), found),
  );
  const opened: string[] = [];
  const plain = replaceEverywhere(drawn, SHORTCODE, (found, isCode) => {
    const [typed = "", character, name = "", source = ""] = found;
    if (isCode) return undefined;
    const values = readArguments(source);
    if (character === "%") opened.push(name);
    if (name === "gist") return gist(values.url, values.file) ?? work.leave(typed);
    const blocks: Record<string, () => string | undefined> = {
      "": () => (opened.pop() === "details" ? "</details>" : undefined),
      details: () => openDetails(values.summary ?? values.title, values.open === "true"),
      youtube: () => youtube(values.id, values),
      vimeo: () => vimeo(values.id, values),
      figure: () => (character === "{" ? figure(values) : undefined),
    };
    const html = Object.hasOwn(blocks, name) && blocks[name]?.();
    return html ? asBlock(html, found) : work.leave(typed);
  });

  // Links to a heading must go on working, and Zola spells some ids otherwise than GitHub.
  const anchored = replaceInProse(withoutAttributes(plain), HEADING, ([, heading = ""]) => {
    const text = wordsOf(heading);
    const id = anchorOf(text);
    return /^[^\s{}]+$/.test(id) && id !== slug(text.trim()) && !heading.endsWith("}")
      ? `${heading} {#${id}}`
      : undefined;
  });
  return replaceFenceInfo(anchored, (info) => respell(info, work));
}
