// What the build, the page and the frame tell each other.

export type Language = "html" | "css" | "javascript";

/** One block of an example. */
export interface Part {
  language: Language;
  /** What the editor and the console call it: its title, or else its language. */
  name: string;
  code: string;
}

/** The build leaves this in the page, as JSON. */
export interface Example {
  parts: Part[];
  words: { edit: string; reset: string; loop: string };
}

/** For each language, the theme's class for each kind of token. */
export type Colours = Record<Language, Record<string, string>>;

/** A script from a block, from a `script` tag or from an attribute such as `onclick`. */
export interface Script {
  name: string;
  /** The code starts with enough line breaks for its lines to have the block's numbers. */
  code: string;
  isModule?: boolean;
}

/** What the page sends to the frame. In `html`, the first script has the address `live:0`. */
export interface Program {
  html: string;
  scripts: Script[];
}

export interface ConsoleLine {
  /** The console's method, such as `log` or `error`. */
  level: string;
  text: string;
}

/** What the frame sends to the page. */
export interface Update {
  lines: ConsoleLine[];
  /** The height in pixels, which is missing until the example has loaded. */
  height?: number;
}

/** The console keeps this many of the latest lines. */
export const MAX_CONSOLE_LINES = 200;

/** In a layer, these give way to any rule of the example's. */
const DEFAULT_STYLE = "@layer{html{font-family:system-ui}body{margin:1rem}}";

/** The example's HTML and CSS as one document. */
export function documentOf(parts: Part[]): string {
  const codeIn = (wanted: Language): string[] =>
    parts.filter(({ language }) => language === wanted).map(({ code }) => code);
  // In CSS, "\/" means the same as "/", but it does not end the element.
  const styles = [DEFAULT_STYLE, ...codeIn("css")].map(
    (css) => `<style>${css.replace(/<\/(?=style)/gi, "<\\/")}</style>`,
  );
  return `<!doctype html>${styles.join("")}${codeIn("html").join("\n")}`;
}
