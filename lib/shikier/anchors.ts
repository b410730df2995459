// Reports a line's name that its page already has. Only the finished page, with its layout, can tell.
import type { Problem } from "./problems.ts";

export interface PlacedAnchor {
  name: string;
  file: string;
  line: number;
}

export interface AnchorCheck {
  add(anchor: PlacedAnchor): void;
  /** Checks the names that were added for this file, and forgets them. */
  check(file: string, page: string): void;
}

const ID = /<[a-z][^<>]*?\sid=(["'])(.*?)\1/gi;

export function checkAnchors(onProblem: (problem: Problem) => void): AnchorCheck {
  const anchorsByFile = new Map<string, PlacedAnchor[]>();
  return {
    add(anchor) {
      const anchors = anchorsByFile.get(anchor.file) ?? [];
      anchors.push(anchor);
      anchorsByFile.set(anchor.file, anchors);
    },
    check(file, page) {
      const anchors = anchorsByFile.get(file);
      if (!anchors) return;
      anchorsByFile.delete(file);
      const ids = Array.from(page.matchAll(ID), ([, , id]) => id);
      for (const name of new Set(anchors.map((anchor) => anchor.name))) {
        const repeats = ids.filter((id) => id === name).length - 1;
        if (repeats < 1) continue;
        const message = `The page already has the id "${name}", so a link to #${name} may miss this line. Choose another name.`;
        const latest = anchors.filter((anchor) => anchor.name === name).slice(-repeats);
        for (const { line } of latest) onProblem({ severity: "warning", file, line, message });
      }
    },
  };
}
