// Lets data files be YAML or TOML, and warns of those that Eleventy would pass over in silence.
import fs from "node:fs";
import path from "node:path";
import type { Kit } from "../plugin.ts";
import { decode } from "../shared/decode.ts";
import { isWithin, listFiles, projectPath, readText } from "../shared/files.ts";
import { hasDataExtension } from "../shared/internals.ts";

/** The parsers of YAML and of TOML each give an error's line in their own way. */
type ParseError = Error & { line?: number; linePos?: { line: number }[] };

async function parseYaml(text: string): Promise<unknown> {
  const { parse } = await import("yaml");
  return parse(text, { merge: true, customTags: ["timestamp"] }) ?? {};
}

async function parseToml(text: string): Promise<unknown> {
  const { parse } = await import("smol-toml");
  return parse(text);
}

const PARSERS = { yaml: parseYaml, yml: parseYaml, toml: parseToml };
const OTHER_DATA_FORMAT = /\.(csv|tsv|json[5cl]|ndjson|xml|[cm]ts)$/;
const SCRIPT = /\.[cm]?[jt]s$/;

export function readDataFormats({ eleventy, report }: Kit): void {
  const { input, data: dataFolder } = eleventy.directories;
  const filesIn = (folder: string): string[] =>
    listFiles(folder).map((name) => projectPath(path.join(folder, name)));
  const globalFiles = filesIn(dataFolder);

  const scripts = globalFiles.filter((name) => SCRIPT.test(name));
  const isNamedBy = (file: string, readers: string[]): boolean =>
    [".eleventy.ts", ...readers].some((reader) => readText(reader).includes(path.basename(file)));

  function isData(file: string): boolean {
    // Eleventy also offers NAME.yaml from beside NAME.md, but that is a file which the post shows.
    if (!isWithin(dataFolder, file)) return file.includes(".11tydata.");
    // If NAME.js reads NAME.yaml by itself, the data must not come twice.
    const namesakes = scripts.filter((script) => path.parse(script).name === path.parse(file).name);
    return !isNamedBy(file, namesakes);
  }

  async function read(file: string, parse: (text: string) => Promise<unknown>): Promise<unknown> {
    try {
      return await parse(decode(fs.readFileSync(file)).text);
    } catch (error) {
      const { message, line, linePos } = error as ParseError;
      const reason = message.replace(/( at line \d|\n).*/s, "");
      const place = { file, line: line ?? linePos?.[0]?.line };
      report({ severity: "error", ...place, message: `This data cannot be read. ${reason}.` });
      return {};
    }
  }

  const files = [...globalFiles, ...filesIn(input)];
  for (const [extension, parse] of Object.entries(PARSERS)) {
    // Each extension makes Eleventy look for more files beside every page.
    const isUsed = files.some((file) => file.endsWith(`.${extension}`) && isData(file));
    if (!isUsed || hasDataExtension(eleventy, extension)) continue;
    eleventy.addDataExtension(extension, {
      read: false,
      parser(file: string): unknown {
        if (isData(file)) return read(file, parse);
        // In global data, an empty object would take the place of a script's list.
        return isWithin(dataFolder, file) ? undefined : {};
      },
    });
  }

  for (const file of globalFiles) {
    const extension = OTHER_DATA_FORMAT.exec(file)?.[1];
    if (!extension || hasDataExtension(eleventy, extension) || isNamedBy(file, scripts)) continue;
    const message = `Templates get no data from a .${extension} file. Use JSON, YAML, TOML or .ts, or give it a parser with eleventy.addDataExtension.`;
    report({ severity: "warning", file, message });
  }
}
