// Tells the page how tall the example is, so that the frame can fit it.
import { sendHeight } from "./send.ts";

export function watchHeight(): void {
  let lastContentHeight = -1;
  let lastFrameHeight = Infinity;

  function measure(): void {
    const root = document.documentElement;
    // What is positioned can reach past the root's own box.
    const overflows = root.scrollHeight > root.clientHeight;
    const content = overflows ? root.scrollHeight : Math.ceil(root.getBoundingClientRect().height);
    // With `100vh`, the content grows whenever the frame does, and following it would never end.
    const growth = innerHeight - lastFrameHeight;
    const followsFrame = growth > 0 && content - lastContentHeight >= growth;
    if (!followsFrame && content !== lastContentHeight) sendHeight(content);
    lastContentHeight = content;
    lastFrameHeight = innerHeight;
  }

  addEventListener("load", () => {
    measure();
    addEventListener("resize", measure);
    new ResizeObserver(measure).observe(document.documentElement);
  });
}
