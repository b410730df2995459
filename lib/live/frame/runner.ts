// Runs in the sandboxed frame. It waits for a program from the page, and then becomes that document.
import type { Program } from "../example.ts";
import { watchConsole } from "./console.ts";
import { watchHeight } from "./height.ts";

/** Gives a handler from an attribute back to its element, as soon as the parser has made that. */
function liveBind(marker: string, name: string, handler: unknown): void {
  const observer = new MutationObserver(() => {
    const element = document.querySelector(`[${marker}]`);
    if (!element) return;
    observer.disconnect();
    Object.assign(element, { [name]: handler });
  });
  observer.observe(document, { childList: true, subtree: true });
}

/** A link to "#" and a form with no action lead to the post's address, which would then fill the frame. */
function stayInFrame(): void {
  addEventListener("click", (event) => {
    const link = (event.target as Element).closest?.('a[href^="#"]');
    if (!link || event.defaultPrevented) return;
    event.preventDefault();
    location.hash = link.getAttribute("href") as string;
  });
  addEventListener("submit", (event) => {
    if ((event.target as HTMLFormElement).method !== "dialog") event.preventDefault();
  });
}

/** An example may move the focus only once the reader is in it. Otherwise it would take the caret. */
function restrainFocus(): void {
  const { focus } = HTMLElement.prototype;
  HTMLElement.prototype.focus = function (options) {
    if (document.hasFocus()) focus.call(this, options);
  };
}

function run({ html, scripts }: Program): void {
  const urls = scripts.map(({ code }) =>
    URL.createObjectURL(new Blob([code], { type: "text/javascript" })),
  );
  // The document is written anew, so that it fires DOMContentLoaded. Opening it removes all
  // listeners, so ours are added afterwards.
  document.open();
  Object.assign(window, { liveBind });
  watchConsole((url) => scripts[urls.indexOf(url)]?.name);
  watchHeight();
  stayInFrame();
  restrainFocus();
  document.write(html.replace(/src="live:(\d+)"/g, (_, index) => `src="${urls[index]}"`));
  document.close();
}

// The policy allows this script on every page of the blog, so it obeys only inside a sandbox.
addEventListener("message", ({ source, data }) => {
  if (source === parent && origin === "null") run(data);
});
