// Each of a page's `aliases` redirects to it: by a rule on Netlify, and by a small page elsewhere.
import fs from "node:fs";
import path from "node:path";
import { definePlugin, escapeHtml, type Kit, type Report, type Site } from "./plugin.ts";
import { isFile, listFiles, projectPath, writeFile } from "./shared/files.ts";
import { absoluteUrl, encodePath } from "./shared/urls.ts";

interface Alias {
  from: string;
  to: string;
  title: string;
  file: string;
}

const RULES = "/_redirects";

/** Netlify ignores a last slash. It also ignores letter case in the names of files, as macOS does. */
const looseName = (url: string): string => url.normalize().toLowerCase().replace(/\/$/, "");
const fileAt = (url: string): string => (url.endsWith("/") ? `${url}index.html` : url);

/** The files that a redirect from this URL could hide. To Netlify, /a.html and /a/ are one page. */
function filesHiddenBy(url: string): string[] {
  const name = looseName(url);
  const stem = name.replace(/\.html$/, "");
  return [name, `${name}/index.html`, `${stem}.html`, `${stem}/index.html`];
}

const respellsItsPage = ({ from, to }: Alias): boolean =>
  filesHiddenBy(from).includes(looseName(fileAt(to)));

/** /a/b/c.html lies in /a and in /a/b. */
const foldersOf = (file: string): string[] =>
  Array.from(file.matchAll(/(?<=.)\//g), ({ index }) => file.slice(0, index));

/** Reports the aliases that would hide something, and gives the others. */
function withoutClashes(aliases: Alias[], files: Set<string>, report: Report): Alias[] {
  const targets = new Map<string, string>();
  return aliases.filter((alias) => {
    const { from, to, file } = alias;
    if (respellsItsPage(alias)) return true;
    const hidden = filesHiddenBy(from).find((name) => files.has(name));
    const target = targets.get(looseName(from)) ?? to;
    targets.set(looseName(from), target);
    if (!hidden && target === to) return true;
    const other = hidden?.replace(/index\.html$/, "") ?? `an alias of ${target}`;
    const message = `The alias "${from}" is taken by ${other}, which a host may serve in its place. Remove one of them.`;
    report({ severity: "error", file, near: [from, from.replace(/\/$/, ""), "aliases"], message });
    return false;
  });
}

function rulesFor(alias: Alias, { pathPrefix }: Site): string[] {
  const { from, to } = alias;
  const isRespelling = respellsItsPage(alias);
  if (isRespelling && looseName(from) !== `${looseName(to)}.html`) return [];
  // With the !, a rule wins over the small page. Without it, a rule yields to any page, so it cannot loop.
  const ending = `${pathPrefix}${encodePath(to).slice(1)} 301${isRespelling ? "" : "!"}`;
  // Rules are matched as they are spelled, and a link may have c++ or c%2B%2B.
  const spellings = new Set([encodePath(from), encodeURI(from)]);
  return [...spellings].map((url) => `${pathPrefix}${url.slice(1)} ${ending}`);
}

function smallPage({ to, title }: Alias, site: Site): string {
  const [href, text] = [escapeHtml(site.pathPrefix + encodePath(to).slice(1)), escapeHtml(title)];
  return (
    `<!DOCTYPE html><html lang="${site.lang}"><head><meta charset="utf-8"><title>${text}</title>` +
    `<link rel="canonical" href="${escapeHtml(absoluteUrl(encodePath(to), site.url))}">` +
    `<meta http-equiv="refresh" content="0; url=${href}"></head><body><a href="${href}">${text}</a></body></html>\n`
  );
}

/** The small pages by their files. One name cannot be both a file and a folder. */
function smallPages(aliases: Alias[], files: Set<string>, site: Site): Map<string, string> {
  const wanted = aliases.filter((alias) => !respellsItsPage(alias));
  const names = [...files, ...wanted.map(({ from }) => looseName(fileAt(from)))];
  const folders = new Set(names.flatMap(foldersOf));
  return new Map(
    wanted
      .filter(({ from }) => !foldersOf(looseName(from)).some((folder) => files.has(folder)))
      .map((alias) => [
        folders.has(looseName(alias.from))
          ? path.posix.join(alias.from, "index.html")
          : fileAt(alias.from),
        smallPage(alias, site),
      ]),
  );
}

function setup({ eleventy, site, report }: Kit): void {
  // Under `npm start`, most builds render few pages, and find the last build's output in place.
  const aliasesOf = new Map<string, Alias[]>();
  let pages = new Map<string, string>();
  let rules = new Set<string>();

  eleventy.on("eleventy.contentMap", ({ inputPathToUrl }) => {
    const published = Object.keys(inputPathToUrl).filter((file) => inputPathToUrl[file]?.[0]);
    const sources = new Set(published.map(projectPath));
    for (const file of aliasesOf.keys()) if (!sources.has(file)) aliasesOf.delete(file);
  });

  eleventy.on("markdown.rendered", ({ file, data: { page, title = "", aliases } }) => {
    const to = page.url;
    aliasesOf.set(file, to ? [...new Set(aliases)].map((from) => ({ from, to, title, file })) : []);
  });

  eleventy.on("eleventy.after", ({ directories: { output }, outputMode, results }) => {
    const typed = [...aliasesOf.keys()].sort().flatMap((file) => aliasesOf.get(file) ?? []);
    if (outputMode !== "fs" || !results.length || (!typed.length && !rules.size)) return;
    const at = (name: string): string => path.join(output, name);
    const read = (name: string): string =>
      isFile(at(name)) ? fs.readFileSync(at(name), "utf8") : "";
    for (const [name, html] of pages) if (read(name) === html) fs.rmSync(at(name));
    const ownRules = read(RULES)
      .split("\n")
      .filter((line) => line && !rules.has(line));

    const written = listFiles(output).map((name) => looseName(`/${name}`));
    const files = new Set([...written, RULES, "/_headers"]);
    const aliases = withoutClashes(typed, files, report);
    pages = smallPages(aliases, files, site);
    rules = new Set(aliases.flatMap((alias) => rulesFor(alias, site)));
    for (const [name, html] of pages) {
      // An alias that is gone may have left an empty folder here.
      fs.rmSync(at(name), { recursive: true, force: true });
      writeFile(at(name), html);
    }
    writeFile(at(RULES), [...ownRules, ...rules].join("\n"));
  });
}

export const redirects = definePlugin({ name: "redirects", stage: "host", setup });
