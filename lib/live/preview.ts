// The document that a frame shows until the page's script runs, and to readers without JavaScript.
import { readTags } from "../shared/html.ts";
import { documentOf, type Part } from "./example.ts";

const HANDLER = /^on[a-z]{3,}$/;
const SCRIPT_URL = /^\s*javascript:/i;

const isCode = ([name, value]: [string, string]): boolean =>
  HANDLER.test(name) || (name === "href" && SCRIPT_URL.test(value));

/** Scripts are left out, since the policy would block them. */
export function previewOf(parts: Part[]): { html: string; hadScripts: boolean } {
  const { tags, write } = readTags(documentOf(parts));
  let hadScripts = false;
  for (const tag of tags) {
    const { name, attributes } = tag;
    const withCode = Object.entries(attributes).filter(isCode);
    hadScripts ||= name === "script" || withCode.length > 0;
    for (const [key] of withCode) delete attributes[key];
    if (name === "script") Object.assign(tag, { replacement: "", body: "" });
    // By itself, "#" would lead to the post's address.
    if (name === "a" && attributes.href?.startsWith("#"))
      attributes.href = `about:srcdoc${attributes.href}`;
  }
  return { html: write(), hadScripts };
}
