// What the name on a fence stands for.
import { shiki } from "./shiki.ts";

/** This is looser than Shiki's type, which a real grammar's imported JSON does not fit. */
export interface OwnGrammar {
  scopeName: string;
  name?: string;
  patterns?: unknown[];
  repository?: object;
  embeddedLangs?: string[];
}

/** The writer's own names: each for another language's name, or for a TextMate grammar. */
export type OwnLanguages = Record<string, string | OwnGrammar>;

export const PLAIN = "text";
export const ANSI = "ansi";
const SHELLS = ["shellscript", "shellsession", "powershell", "bat", "fish", "nushell"];
const WITH_SIGNIFICANT_INDENT = [
  "python yaml make haskell elm purescript fsharp scala nim coffee gdscript mojo vyper lean imba just",
  "pug haml sass stylus cobol fortran-fixed-form markdown mdx mdc rst asciidoc diff text ansi",
].flatMap((ids) => ids.split(" "));

/** Names from GitHub, Prism, Pygments, Rouge and highlight.js, by the nearest language of Shiki's. */
export const LANGUAGE_ALIASES: Record<string, string> = {
  [PLAIN]: "txt plain plaintext none nohighlight no-highlight raw output ascii tree",
  apache: "apacheconf htaccess",
  asm: "nasm masm fasm yasm gas assembly x86 x86asm x86_64 x86-64 arm armasm arm64 aarch64",
  bat: "dos batchfile winbatch",
  c: "h clike",
  clojure: "cljs cljc clojurescript edn",
  "common-lisp": "cl commonlisp",
  cpp: "cc cxx hpp hxx cuda cu arduino ino",
  diff: "patch udiff",
  docker: "containerfile",
  dotenv: "env",
  elixir: "ex exs iex",
  erb: "ejs eruby",
  "fortran-free-form": "fortran",
  "git-commit": "gitcommit",
  go: "golang",
  groovy: "gradle jenkinsfile",
  html: "markup htm xhtml",
  ini: "cfg conf config dosini editorconfig gitconfig gitignore",
  javascript: "node nodejs es6 ecmascript flow",
  "jinja-html": "njk nunjucks django htmldjango jinja2 j2 tera",
  jsonl: "ndjson",
  jsx: "react",
  llvm: "ll llvm-ir",
  make: "mk",
  matlab: "octave",
  "objective-c": "objectivec obj-c",
  ocaml: "ml",
  pascal: "delphi",
  perl: "pl",
  powershell: "posh",
  python: "python2 python3 py3 pycon ipython starlark bazel",
  ruby: "irb gemfile",
  shellscript: "ash dash ksh shell-script",
  shellsession: "shell-session shell_session sh-session bash-session terminal",
  solidity: "sol",
  sql: "mysql pgsql psql postgres postgresql plpgsql sqlite tsql",
  toml: "cargo",
  vb: "vba vbnet vbscript",
  wasm: "wat wast webassembly",
  xml: "svg rss atom plist xaml xsd",
  xsl: "xslt",
};
/** A name may be copied from HTML's `class="language-js"`. */
const CLASS_PREFIX = /^lang(uage)?-/;

let idsByName: Map<string, string> | undefined;

function listIds(): Map<string, string> {
  const ids = new Map([
    ["", PLAIN],
    [ANSI, ANSI],
  ]);
  for (const [id, aliases] of Object.entries(LANGUAGE_ALIASES)) {
    for (const name of [id, ...aliases.split(" ")]) ids.set(name, id);
  }
  // Shiki's own names come last, so that they win over ours.
  for (const { id, aliases = [] } of shiki.languages().bundledLanguagesInfo) {
    for (const name of [id, ...aliases]) ids.set(name, id);
  }
  return ids;
}

function knownId(name: string): string | undefined {
  idsByName ??= listIds();
  return idsByName.get(name.replace(CLASS_PREFIX, ""));
}

export const ownLanguage = (name: string, own: OwnLanguages): OwnLanguages[string] | undefined =>
  Object.entries(own).find(([key]) => key.toLowerCase() === name)?.[1];

/** Shiki's id for a name in lower case. The id of a writer's grammar is its name. */
export function languageId(name: string, own: OwnLanguages = {}): string | undefined {
  const meaning = ownLanguage(name, own) ?? name;
  if (typeof meaning !== "string") return name;
  const target = meaning.toLowerCase();
  return typeof ownLanguage(target, own) === "object" ? target : knownId(target);
}

export const isShell = (id: string): boolean => SHELLS.includes(id);

/** Whether a new indent can change what a line means. */
export const indentMatters = (id: string): boolean => WITH_SIGNIFICANT_INDENT.includes(id);
