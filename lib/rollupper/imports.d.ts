// The types of what a demo can import besides code. Of two patterns that match, the first wins.

interface ImportGlobOptions {
  import?: string;
  query?: string | Record<string, string | number | boolean>;
  base?: string;
  caseSensitive?: boolean;
  exhaustive?: boolean;
}

interface ImportMeta {
  readonly env: {
    MODE: "development" | "production";
    DEV: boolean;
    PROD: boolean;
    SSR: false;
    /** The path prefix, with a slash at each end. */
    BASE_URL: string;
  };
  glob<Module = unknown>(
    patterns: string | string[],
    options: ImportGlobOptions & { eager: true },
  ): Record<string, Module>;
  glob<Module = unknown>(
    patterns: string | string[],
    options?: ImportGlobOptions & { eager?: false },
  ): Record<string, () => Promise<Module>>;
}

declare module "*.module.css" {
  const classes: Record<string, string>;
  export default classes;
}

declare module "*.css" {}

// These two need a Rollup plugin.
declare module "*.scss" {}
declare module "*.vue";

declare module "*?worker" {
  const start: new (options?: WorkerOptions) => Worker;
  export default start;
}

declare module "*?sharedworker" {
  const start: new (options?: WorkerOptions) => SharedWorker;
  export default start;
}

declare module "*.wasm?init" {
  export default function init(imports?: WebAssembly.Imports): Promise<WebAssembly.Instance>;
}

// Only the file itself knows its exports, so each has the type `any`.
declare module "*.wasm";

declare module "*?raw" {
  const text: string;
  export default text;
}

// Each of the rest is a string too: an address, or for `.css?inline` the stylesheet's text.
declare module "*?url" {
  export { default } from "*?raw";
}
declare module "*?inline" {
  export { default } from "*?raw";
}
declare module "*?no-inline" {
  export { default } from "*?raw";
}
declare module "*?worker&url" {
  export { default } from "*?raw";
}
declare module "*.apng" {
  export { default } from "*?raw";
}
declare module "*.avif" {
  export { default } from "*?raw";
}
declare module "*.bmp" {
  export { default } from "*?raw";
}
declare module "*.gif" {
  export { default } from "*?raw";
}
declare module "*.ico" {
  export { default } from "*?raw";
}
declare module "*.jpeg" {
  export { default } from "*?raw";
}
declare module "*.jpg" {
  export { default } from "*?raw";
}
declare module "*.jxl" {
  export { default } from "*?raw";
}
declare module "*.png" {
  export { default } from "*?raw";
}
declare module "*.svg" {
  export { default } from "*?raw";
}
declare module "*.webp" {
  export { default } from "*?raw";
}
declare module "*.aac" {
  export { default } from "*?raw";
}
declare module "*.flac" {
  export { default } from "*?raw";
}
declare module "*.m4a" {
  export { default } from "*?raw";
}
declare module "*.mp3" {
  export { default } from "*?raw";
}
declare module "*.ogg" {
  export { default } from "*?raw";
}
declare module "*.opus" {
  export { default } from "*?raw";
}
declare module "*.wav" {
  export { default } from "*?raw";
}
declare module "*.mov" {
  export { default } from "*?raw";
}
declare module "*.mp4" {
  export { default } from "*?raw";
}
declare module "*.webm" {
  export { default } from "*?raw";
}
declare module "*.otf" {
  export { default } from "*?raw";
}
declare module "*.ttf" {
  export { default } from "*?raw";
}
declare module "*.woff" {
  export { default } from "*?raw";
}
declare module "*.woff2" {
  export { default } from "*?raw";
}
declare module "*.glb" {
  export { default } from "*?raw";
}
declare module "*.gltf" {
  export { default } from "*?raw";
}
declare module "*.txt" {
  export { default } from "*?raw";
}
declare module "*.vtt" {
  export { default } from "*?raw";
}
declare module "*.eot" {
  export { default } from "*?raw";
}
declare module "*.pdf" {
  export { default } from "*?raw";
}
declare module "*.webmanifest" {
  export { default } from "*?raw";
}
