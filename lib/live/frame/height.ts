// Tells the page how tall the example is, so that the frame can fit it.
import { sendHeight } from "./send.ts";

export function watchHeight(): void {
  let lastContent = -1;
  let lastFrame = Infinity;

  function measure(): void {
    const root = document.documentElement;
    // What is positioned can reach past the root's own box.
    const overflows = root.scrollHeight > root.clientHeight;
    const content = overflows ? root.scrollHeight : Math.ceil(root.getBoundingClientRect().height);
    // With `100vh`, the content grows whenever the frame does, and following it would never end.
    const growth = innerHeight - lastFrame;
    const followsFrame = growth > 0 && content - lastContent >= growth;
    if (!followsFrame && content !== lastContent) sendHeight(content);
    lastContent = content;
    lastFrame = innerHeight;
  }

  addEventListener("load", () => {
    measure();
    addEventListener("resize", measure);
    new ResizeObserver(measure).observe(document.documentElement);
  });
}
