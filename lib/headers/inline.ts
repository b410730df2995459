// Inline scripts, and the hashes by which the policy knows them.
import { createHash } from "node:crypto";
import type { Tag } from "../shared/html.ts";

const RUNNABLE_TYPE =
  /^(|module|importmap|speculationrules|(text|application)\/(java|ecma)script)$/i;
/** This is matched in the written page, since a minifier may have changed the script after the shared pass. */
const ALLOWED_SCRIPT = /<script\s[^>]*?(?<=\s)data-allow\b[^>]*>([^]*?)<\/script/gi;
const OTHER_LINE_END = /\r\n?/g;

export const isInlineScript = ({ name, attributes, body }: Tag): boolean =>
  name === "script" &&
  !attributes.src &&
  Boolean(body?.trim()) &&
  RUNNABLE_TYPE.test(attributes.type?.trim() ?? "");

/** A browser makes all line ends alike before it hashes. */
export function hashOf(script: string): string {
  const text = script.replace(OTHER_LINE_END, "\n");
  const digest = createHash("sha256").update(text).digest("base64");
  return `'sha256-${digest}'`;
}

export const markedScripts = (html: string): string[] =>
  Array.from(html.matchAll(ALLOWED_SCRIPT), ([, script = ""]) => script);
