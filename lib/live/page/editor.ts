// A `textarea` over coloured code. Tab is left to the browser, so it moves on as from any field.
import { createEditor, type PrismEditor } from "prism-code-editor";
import { addEditorHotkey, editHistory, insertLineAndIndent } from "prism-code-editor/commands";
import "prism-code-editor/languages/clike";
import "prism-code-editor/languages/css";
import "prism-code-editor/languages/html";
import "prism-code-editor/layout.css";
import { type Grammar, languages } from "prism-code-editor/prism";
import { insertBefore } from "prism-code-editor/prism/utils";
import "prism-code-editor/prism/languages/css-extras";
import "prism-code-editor/prism/languages/javascript";
import "prism-code-editor/prism/languages/markup";
import type { Colours, Part } from "../example.ts";
import "./editor.css";
import { paint } from "./paint.ts";

// Themes colour the name after `const` as a constant. Prism does so only for a name in capitals.
insertBefore(languages.javascript as Grammar, "constant", {
  declared: { pattern: /(\bconst\s+)[$\w]+/, lookbehind: true, alias: "constant" },
});

export function openEditor(
  { language, name, code }: Part,
  colours: Colours,
  onChange: (code: string) => void,
): PrismEditor {
  const editor = createEditor(
    null,
    {
      language,
      value: code,
      insertSpaces: !/^\t/m.test(code),
      onTokenize: (tokens) => paint(tokens, language, colours),
      onUpdate: onChange,
    },
    editHistory(),
  );
  addEditorHotkey(editor, "Enter", () => insertLineAndIndent(editor));
  editor.textarea.setAttribute("aria-label", name);
  // Safari would otherwise correct the code's spelling.
  editor.textarea.setAttribute("autocorrect", "off");
  return editor;
}
