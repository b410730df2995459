// Gives each token a short class for its colours in the light and the dark theme, and writes the CSS.
import { closest } from "fastest-levenshtein";
import type { ThemeRegistration, ThemeRegistrationResolved } from "shiki/core";
import type { Theme } from "shiki/textmate";
import { shiki } from "./colour/shiki.ts";

/** The name of a theme that ships with Shiki, or the contents of a VS Code theme file. */
export type ThemeInput = string | ThemeRegistration;

export type Scheme = ThemeRegistrationResolved;

export interface Palette {
  schemes: [light: Scheme, dark: Scheme];
  /** Empty for the theme's plain text colour. */
  classFor(scopes: string[]): string;
  /** The rules for the classes that this HTML uses. */
  cssFor(html: string): string;
}

interface LoadedTheme {
  source: Scheme;
  matcher: Theme;
  colours: string[];
}

type ScopePath = NonNullable<Parameters<Theme["match"]>[0]>;

export const DEFAULT_THEMES = { light: "github-light-default", dark: "github-dark-default" };
/** The default themes' colours that fall below 4.5:1 on our tinted lines, and their replacements. */
const STRONGER: Record<string, Record<string, string>> = {
  [DEFAULT_THEMES.light]: {
    "#6e7781": "#545d68",
    "#57606a": "#545d68",
    "#cf222e": "#b3182a",
    "#8250df": "#6e3bcb",
    // These two expect a background of their own, which tokens do not get.
    "#f6f8fa": "#b3182a",
    "#eaeef2": "#0550ae",
  },
  [DEFAULT_THEMES.dark]: { "#8b949e": "#a3adb8", "#161b22": "#79c0ff" },
};
/** In the order of TextMate's font style bits. */
const FONT_STYLES = [
  "font-style:italic",
  "font-weight:bold",
  "text-decoration:underline",
  "text-decoration:line-through",
];
const FONT_STYLE_SETS = 2 ** FONT_STYLES.length;
/** A token's own tag, or the attribute that render/snippets.ts writes. A minifier may drop the quotes. */
const USE_OF_CLASSES = /<span class="?_[\da-z]+"?>| data-colours=(?:"[^"]*"|[^\s>]+)/g;
const TOKEN_CLASS = /_[\da-z]+/g;

export function tokenClassesIn(html: string): string[] {
  const uses = [...new Set(html.match(USE_OF_CLASSES))];
  return [...new Set(uses.join().match(TOKEN_CLASS))];
}

export const eitherScheme = (inLight = "", inDark = ""): string =>
  inLight === inDark ? inLight : `light-dark(${inLight},${inDark})`;

function loadTheme(input: ThemeInput): LoadedTheme {
  const { bundledThemes } = shiki.themes();
  if (typeof input === "string" && !Object.hasOwn(bundledThemes, input)) {
    const nearest = closest(input, Object.keys(bundledThemes));
    const message = `shikier: Shiki has no theme "${input}". Did you mean "${nearest}"?`;
    // With this property, Eleventy prints the message without a stack trace.
    throw Object.assign(new Error(message), { skipOriginalStack: true });
  }
  const isBundled = typeof input === "string";
  const source = shiki.core().normalizeTheme(isBundled ? shiki.theme(input) : input);
  const matcher = shiki.textmate().Theme.createFromRawTheme(source);
  const replacements = { ...source.colorReplacements, ...(isBundled ? STRONGER[input] : {}) };
  const colours = Array.from(matcher.getColorMap(), (colour: string | undefined) => {
    const hex = colour?.toLowerCase() ?? "";
    return replacements[hex] ?? hex;
  });
  return { source, matcher, colours };
}

/** As in VS Code, each scope from the outermost inwards may override the colour and the font. */
function styleOf(
  { matcher, colours }: LoadedTheme,
  scopes: string[],
): { colour: number; font: number } {
  let { foregroundId: colour, fontStyle: font } = matcher.getDefaults();
  let path: ScopePath | null = null;
  for (const scopeName of scopes) {
    path = { parent: path, scopeName } as ScopePath;
    const rule = matcher.match(path);
    if (rule?.foregroundId) colour = rule.foregroundId;
    if (rule && rule.fontStyle >= 0) font = rule.fontStyle;
  }
  // A replacement may have made two colours equal, and they should then share a class.
  return { colour: colours.indexOf(colours[colour] ?? ""), font };
}

/** The rules that every page with code needs, whatever its tokens are. */
function themeRules(light: Scheme, dark: Scheme, isOneTheme: boolean): string {
  const properties = [
    `--code-background:${eitherScheme(light.bg, dark.bg)}`,
    `--code-text:${eitherScheme(light.fg, dark.fg)}`,
  ];
  // With one theme the tints follow that theme, not the page, and inline code brings its background.
  if (isOneTheme) properties.push(`color-scheme:${light.type}`);
  const painted = isOneTheme ? ":root code.code-inline,.shiki" : ".shiki";
  return (
    `.code-block,.code-inline{${properties.join(";")}}` +
    `${painted}{background:var(--code-background);color:var(--code-text)}`
  );
}

export function loadPalette(lightInput: ThemeInput, darkInput: ThemeInput): Palette {
  const light = loadTheme(lightInput);
  const dark = loadTheme(darkInput);

  // A class name is its style packed into one number, so it needs no table that posts would share.
  function pack(scopes: string[]): number {
    const inLight = styleOf(light, scopes);
    const inDark = styleOf(dark, scopes);
    const pair = inLight.colour * dark.colours.length + inDark.colour;
    return pair * FONT_STYLE_SETS + inLight.font;
  }

  function ruleFor(className: string): string {
    const style = parseInt(className.slice(1), 36);
    const pair = Math.floor(style / FONT_STYLE_SETS);
    const inLight = light.colours[Math.floor(pair / dark.colours.length)];
    const inDark = dark.colours[pair % dark.colours.length];
    const fonts = FONT_STYLES.filter((_, bit) => style & (1 << bit));
    const declarations = [`color:${eitherScheme(inLight, inDark)}`, ...fonts];
    return `.${className}{${declarations.join(";")}}`;
  }

  const plainStyle = pack([]);
  const classes = new Map<string, string>();
  const baseRules = themeRules(light.source, dark.source, lightInput === darkInput);

  return {
    schemes: [light.source, dark.source],
    classFor(scopes) {
      const key = scopes.join(" ");
      let name = classes.get(key);
      if (name === undefined) {
        const style = pack(scopes);
        name = style === plainStyle ? "" : `_${style.toString(36)}`;
        classes.set(key, name);
      }
      return name;
    },
    cssFor: (html) => baseRules + tokenClassesIn(html).map(ruleFor).join(""),
  };
}
