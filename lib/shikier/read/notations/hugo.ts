// Hugo's {linenos=table, hl_lines=[2, "4-5"], linenostart=40}, respelled as the options of our fence.

const ATTRIBUTES = /\{\s*((?:hl_lines|linenos|linenostart)\s*=[^{}]*)\}/i;
const ATTRIBUTE = /(\w+)\s*=\s*(\[[^\]]*\]|"[^"]*"|[^\s,]+)/g;
const LIST_ITEM = /[^\s,"[\]]+/g;

function respell(source: string, name: string, value: string): string {
  switch (name.toLowerCase()) {
    case "hl_lines": {
      const items = value.match(LIST_ITEM) ?? [];
      return `{${items.join(",")}}`;
    }
    case "linenos":
      return `showLineNumbers=${!value.includes("false")}`;
    case "linenostart":
      return `startLineNumber=${value}`;
    default:
      return source;
  }
}

export const respellHugoOptions = (options: string): string =>
  options.replace(
    ATTRIBUTES,
    (_, attributes: string) => ` ${attributes.replace(ATTRIBUTE, respell)} `,
  );
