// Checks src/_data/site.ts, and resolves the site's address.
import fs from "node:fs";
import * as v from "valibot";
import { plainError, report } from "../report/problems.ts";
import { asRecord } from "../shared/records.ts";
import { SETTINGS_FILE } from "../shared/sources.ts";
import { isTypoOf } from "../shared/spelling.ts";
import { mayBeOwnKey, ownKeysIn } from "./own-keys.ts";
import { DEFAULT_WORDS, schema, type Settings } from "./schema.ts";

export interface Site extends Settings {
  /** The whole address, with a slash at its end. */
  url: string;
  pathPrefix: string;
  words: Required<Settings["words"]>;
}

/** The address of a site that has been given none. */
export const LOCAL_ADDRESS = "http://localhost:8080";

/** Netlify sets NETLIFY, CONTEXT, DEPLOY_PRIME_URL and URL. */
function chooseAddress(configured: string, environment: NodeJS.ProcessEnv): string {
  const { SITE_URL, NETLIFY, CONTEXT = "production", DEPLOY_PRIME_URL } = environment;
  if (SITE_URL) return SITE_URL;
  if (NETLIFY && CONTEXT !== "production" && DEPLOY_PRIME_URL) return DEPLOY_PRIME_URL;
  if (configured) return configured;
  if (NETLIFY && environment.URL) return environment.URL;
  return LOCAL_ADDRESS;
}

export function siteAddress(configured: string, environment: NodeJS.ProcessEnv): URL {
  const address = chooseAddress(configured, environment);
  if (!v.is(schema.entries.url, address)) {
    throw plainError(
      `SITE_URL is "${address}". Use a whole address, such as https://example.com/notes/.`,
    );
  }
  return new URL(address.replace(/\/*$/, "/"));
}

/** The index of the line that sets a key: `start` if it does, or else the outermost one after it. */
function findKey(lines: string[], key: string, start: number): number {
  let found = start;
  let leftmost = Infinity;
  for (let index = start; index < lines.length; index++) {
    const line = lines[index] ?? "";
    const column = line.indexOf(`${key}:`);
    // "de:" is also the end of "code:".
    if (column < 0 || /\w/.test(line[column - 1] ?? "")) continue;
    if (index === start) return start;
    if (column < leftmost) {
      found = index;
      leftmost = column;
    }
  }
  return found;
}

/** Follows a path such as `author.name` down the file, as far as its keys can be found. */
function lineOf(keys: PropertyKey[]): number {
  const source = fs.readFileSync(SETTINGS_FILE, "utf8");
  // A key may be in quotes.
  const lines = source.replace(/["']:/g, ":").split("\n");
  let index = 0;
  for (const key of keys) index = findKey(lines, String(key), index);
  return index + 1;
}

interface Mistake {
  keys: PropertyKey[];
  text: string;
  /** The key may be one of the writer's own, so the build goes on. */
  isWarning?: boolean;
}

/** The parts of a Valibot schema that hold other schemas: an optional's, a list's, a record's and an object's. */
interface Shape {
  type: string;
  wrapped?: Shape;
  item?: Shape;
  value?: Shape;
  entries?: Record<string, Shape>;
}

/** The known key that an unknown one was probably meant to be. */
function intendedKey(key: string, knownKeys: string[], given: object): string | undefined {
  return knownKeys.find((known) => {
    if (known.toLowerCase() === key.toLowerCase()) return true;
    // A list of authors beside the author is no typo.
    const isPluralBeside = key === `${known}s` && known in given;
    return isTypoOf(known, key) && !isPluralBeside;
  });
}

/** Keys of the writer's own are welcome, but not one that is a typo of a known key. */
function typosIn(value: unknown, shape: Shape, parents: PropertyKey[] = []): Mistake[] {
  const { entries, item, value: each } = shape.wrapped ?? shape;
  if (item && Array.isArray(value))
    return value.flatMap((element, index) => typosIn(element, item, [...parents, index]));
  const given = asRecord(value);
  if (each)
    return Object.keys(given).flatMap((key) => typosIn(given[key], each, [...parents, key]));
  if (!entries) return [];

  return Object.keys(given).flatMap((key) => {
    const keys = [...parents, key];
    const known = Object.hasOwn(entries, key) ? entries[key] : undefined;
    if (known) return typosIn(given[key], known, keys);
    const meant = intendedKey(key, Object.keys(entries), given);
    if (!meant) return [];
    const isWarning = mayBeOwnKey([...parents, meant]);
    return [{ keys, text: `is not a setting. Did you mean "${meant}"?`, isWarning }];
  });
}

function toMistake({ path, expected, message, type }: v.BaseIssue<unknown>): Mistake {
  const keys = path?.map(({ key }) => key as PropertyKey) ?? [];
  const isAboutKey = path?.at(-1)?.origin === "key";
  // The only keys that have a check of their own are the language tags in `wordsByLanguage`.
  if (!isAboutKey || type === "check") return { keys, text: `is not valid. ${message}` };
  return expected === "never"
    ? { keys, text: "is not a setting. Fix or remove it." }
    : { keys, text: "is missing. Add it, as docs/settings.md describes it." };
}

function mistakesIn(settings: Settings): Mistake[] {
  const { issues = [] } = v.safeParse(schema, settings);
  const ownKeys = ownKeysIn(settings);
  const isOwn = ({ keys }: Mistake): boolean =>
    ownKeys.some((name) => `${keys.join(".")}.`.startsWith(`${name}.`));
  const mistakes = [...issues.map(toMistake), ...typosIn(settings, schema)];
  const warnings = ownKeys.map((name) => ({
    keys: name.split("."),
    text: "is not as docs/settings.md describes it, so only your templates use it. Fix it, or rename it.",
    isWarning: true,
  }));
  const all = [...mistakes.filter((mistake) => !isOwn(mistake)), ...warnings];
  // Each key gets one message. That about a typo is the more helpful, and wins by coming later.
  const byKey = new Map(all.map((mistake) => [mistake.keys.join("."), mistake]));
  return [...byKey.values()];
}

export function checkSettings(settings: Settings): Site {
  const errors: string[] = [];
  for (const { keys, text, isWarning } of mistakesIn(settings)) {
    const line = lineOf(keys);
    const message = `"${keys.join(".")}" ${text}`;
    if (isWarning) report({ severity: "warning", file: SETTINGS_FILE, line, message });
    else errors.push(`${SETTINGS_FILE}:${line}: ${message}`);
  }
  if (errors.length) throw plainError(errors.join("\n"));

  const { href, pathname } = siteAddress(settings.url, process.env);
  const words = { ...DEFAULT_WORDS, ...settings.words } as Site["words"];
  return { ...settings, url: href, pathPrefix: pathname, words };
}
