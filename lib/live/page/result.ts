// Shows a program's result. Each run gets a new frame, so nothing is left of the last one. It loads out
// of sight and then takes the old one's place, so the result does not flicker.
import { MAX_CONSOLE_LINES, type Program, type Update } from "../example.ts";

export type Run = (program: Program) => void;

export function createResult(output: HTMLElement): Run {
  const first = output.querySelector("iframe") as HTMLIFrameElement;
  const log = output.querySelector(".live-console") as HTMLElement;
  const runner = (output.querySelector("template") as HTMLTemplateElement).innerHTML;
  let shown = first;
  let latest = first;
  let isLogStale = false;

  // An example can send anything, so what arrives is only ever used as text or as a number.
  addEventListener("message", ({ source, data }: MessageEvent<Update>) => {
    if (source !== latest.contentWindow || !data?.lines) return;
    if (isLogStale) log.replaceChildren();
    isLogStale = false;
    for (const { level, text } of data.lines) {
      const line = document.createElement("div");
      line.dataset.level = level;
      line.textContent = text;
      log.append(line);
      if (log.children.length > MAX_CONSOLE_LINES) log.firstChild?.remove();
    }
    if (data.lines.length) log.scrollTop = log.scrollHeight;

    if (data.height === undefined) return;
    latest.style.height = `${Number(data.height)}px`;
    if (shown !== latest) shown.remove();
    shown = latest;
  });

  return (program) => {
    if (latest !== shown) latest.remove();
    const frame = first.cloneNode() as HTMLIFrameElement;
    frame.srcdoc = runner;
    // A sandboxed frame has no origin that could be named here.
    const send = (): void => frame.contentWindow?.postMessage(program, "*");
    frame.addEventListener("load", send, { once: true });
    shown.after(frame);
    latest = frame;
    isLogStale = true;
  };
}
