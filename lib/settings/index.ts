// Checks src/_data/site.ts, and resolves the site's address.
import fs from "node:fs";
import * as v from "valibot";
import { plainError } from "../report/problems.ts";
import { asRecord } from "../shared/records.ts";
import { SETTINGS_FILE } from "../shared/sources.ts";
import { isTypoOf } from "../shared/spelling.ts";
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
    const column = lines[index]?.indexOf(`${key}:`) ?? -1;
    if (column < 0) continue;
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
}

/** The parts of a Valibot schema that hold other schemas: an optional's, a list's and an object's. */
interface Shape {
  type: string;
  wrapped?: Shape;
  item?: Shape;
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
  const { entries, item } = shape.wrapped ?? shape;
  if (item && Array.isArray(value))
    return value.flatMap((element, index) => typosIn(element, item, [...parents, index]));
  if (!entries) return [];

  const given = asRecord(value);
  return Object.keys(given).flatMap((key) => {
    const keys = [...parents, key];
    const known = Object.hasOwn(entries, key) ? entries[key] : undefined;
    if (known) return typosIn(given[key], known, keys);
    const meant = intendedKey(key, Object.keys(entries), given);
    return meant ? [{ keys, text: `is not a setting. Did you mean "${meant}"?` }] : [];
  });
}

function toMistake({ path, expected, message }: v.BaseIssue<unknown>): Mistake {
  const keys = path?.map(({ key }) => key as PropertyKey) ?? [];
  if (path?.at(-1)?.origin !== "key") return { keys, text: `is not valid. ${message}` };
  return expected === "never"
    ? { keys, text: "is not a setting. Fix or remove it." }
    : { keys, text: "is missing. Add it, as docs/settings.md describes it." };
}

export function checkSettings(settings: Settings): Site {
  const { success, output: data, issues = [] } = v.safeParse(schema, settings);
  const mistakes = [...issues.map(toMistake), ...typosIn(settings, schema)];
  if (success && !mistakes.length) {
    const { href, pathname } = siteAddress(data.url, process.env);
    const words = { ...DEFAULT_WORDS, ...data.words } as Site["words"];
    return { ...data, url: href, pathPrefix: pathname, words };
  }
  // Each key gets one message. That about a typo is the more helpful, and wins by coming later.
  const byKey = new Map(mistakes.map((mistake) => [mistake.keys.join("."), mistake]));
  const lines = Array.from(
    byKey,
    ([name, { keys, text }]) => `${SETTINGS_FILE}:${lineOf(keys)}: "${name}" ${text}`,
  );
  throw plainError(lines.join("\n"));
}
