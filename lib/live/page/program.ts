// Makes a program of an example's blocks. The policy allows no inline code, so every script and every
// attribute such as `onclick` is taken out of the HTML, for the frame to run as a blob.
import { documentOf, type Part, type Program, type Script } from "../example.ts";

const JAVASCRIPT_TYPE = /^$|^module$|javascript/;
const IMPORT_OR_EXPORT = /^(import|export)\b(?!\()/m;

export function programOf(parts: Part[]): Program {
  // Nothing runs or loads in a document from DOMParser.
  const parsed = new DOMParser().parseFromString(documentOf(parts), "text/html");
  const scripts: Script[] = [];
  let handlerCount = 0;

  /** Adds a script to the program, and returns the element that will load it. */
  function addScript(script: Script, element = parsed.createElement("script")): HTMLScriptElement {
    element.text = "";
    element.src = `live:${scripts.length}`;
    if (script.isModule) element.type = "module";
    scripts.push(script);
    return element;
  }

  /** Gives `code` the name and the line numbers of the block in which `typed` stands. */
  function locate(typed: string, code: string): Script {
    const part = parts.find((one) => one.language === "html" && one.code.includes(typed));
    const before = part?.code.split(typed)[0] ?? "";
    const lineBreaks = before.replace(/[^\n]/g, "");
    return { name: part?.name ?? "html", code: lineBreaks + code };
  }

  for (const element of [...parsed.scripts]) {
    const { text, type, src } = element;
    if (src || !JAVASCRIPT_TYPE.test(type)) continue;
    addScript({ ...locate(text, text), isModule: type === "module" }, element);
  }

  for (const element of parsed.querySelectorAll("*")) {
    for (const { name, value } of [...element.attributes]) {
      if (!name.startsWith("on") || !(name in element)) continue;
      const marker = `data-live-${handlerCount}`;
      handlerCount++;
      element.removeAttribute(name);
      element.setAttribute(marker, "");
      // In such an attribute, the properties of the element and of its form are variables.
      const handler = `function(event){with(this.form??{})with(this){${value}\n}}`;
      const script = locate(value, `liveBind("${marker}","${name}",${handler})`);
      parsed.head.prepend(addScript(script));
    }
  }

  for (const { language, name, code } of parts) {
    if (language !== "javascript") continue;
    // Only a module may await at its top level, but its functions are hidden from `onclick`.
    const isModule = IMPORT_OR_EXPORT.test(code) || (/\bawait\b/.test(code) && !handlerCount);
    parsed.body.append(addScript({ name, code, isModule }));
  }
  return { html: `<!doctype html>${parsed.documentElement.outerHTML}`, scripts };
}
