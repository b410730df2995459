// Swaps an example's blocks for editors and back, and runs the example again when its code changes.
import type { PrismEditor } from "prism-code-editor";
import type { Colours, Example, Part, Program } from "../example.ts";
import { openEditor } from "./editor.ts";
import { programOf } from "./program.ts";
import type { Run } from "./result.ts";

export interface Editing {
  /** Opens an editor for a block. If one is open, it closes, and the writer's code comes back. */
  toggle(index: number, pre: HTMLElement, button: HTMLElement): void;
}

/** The result waits for a pause in the typing of this many milliseconds. */
const PAUSE = 250;
/** Every loop has one of these words, and after it a parenthesis, `await` or a comment. */
const LOOP = /\b(for|while)\s*(\(|await\b|\/)/;

/** An example may take the focus while it loads, as `showModal()` does. The typist gets it back. */
function keepFocus(textarea: HTMLTextAreaElement, output: HTMLElement): void {
  textarea.addEventListener("blur", () => {
    const loading = output.querySelector("iframe + iframe");
    setTimeout(() => {
      if (loading && document.activeElement === loading) textarea.focus();
    });
  });
}

export function startEditing(example: Example, output: HTMLElement, run: Run): Editing {
  const { words } = example;
  const colours: Colours = JSON.parse(output.dataset.colours as string);
  const parts = structuredClone(example.parts);
  const editors = new Map<number, PrismEditor>();
  let timer: ReturnType<typeof setTimeout> | undefined;

  async function guarded(program: Program): Promise<Program> {
    const hasLoop = program.scripts.some(({ code }) => LOOP.test(code));
    const isEdited = parts.some(
      ({ language, code }, index) => language !== "css" && code !== example.parts[index]?.code,
    );
    if (!hasLoop || !isEdited) return program;
    const { guardLoops } = await import("./loops.ts");
    return guardLoops(program, words.loop);
  }

  function change(part: Part, code: string): void {
    if (part.code === code) return;
    part.code = code;
    clearTimeout(timer);
    const ownTimer = setTimeout(async () => {
      const program = await guarded(programOf(parts));
      // The reader may have typed on while the guard was loading.
      if (timer === ownTimer) run(program);
    }, PAUSE);
    timer = ownTimer;
  }

  function open(part: Part, pre: HTMLElement): PrismEditor {
    const editor = openEditor(part, colours, (code) => {
      // The copy button gives this in place of the block's own text.
      pre.dataset.copy = code;
      change(part, code);
    });
    pre.after(editor.container);
    pre.hidden = true;
    keepFocus(editor.textarea, output);
    editor.textarea.focus({ preventScroll: true });
    return editor;
  }

  return {
    toggle(index, pre, button) {
      const part = parts[index] as Part;
      const editor = editors.get(index);
      button.textContent = editor ? words.edit : words.reset;
      if (!editor) {
        editors.set(index, open(part, pre));
        return;
      }
      const { code } = example.parts[index] as Part;
      editor.remove();
      editors.delete(index);
      pre.hidden = false;
      pre.dataset.copy = code;
      change(part, code);
    },
  };
}
