// These packages ship no types.

declare module "@11ty/eleventy" {
  export default class Eleventy {
    constructor(input?: string, output?: string, options?: object);
    init(): Promise<void>;
    restart(): Promise<void>;
    write(): Promise<unknown>;
    setIncrementalFile(file: string): void;
    config: { pathPrefix: string };
  }
}

declare module "@11ty/eleventy-dev-server" {
  export default class DevServer {
    constructor(name: string, folder: string, options: object);
    options: { pathPrefix: string };
    serve(port: number): void;
    reload(): void;
    mapUrlToFilePath(url: string): { filepath?: string };
  }
}

declare module "@11ty/eleventy-img" {
  export default function image(
    source: Buffer,
    options: object,
  ): Promise<Record<string, { width: number; height: number; buffer: Buffer }[]>>;
}

declare module "markdown-it-container" {
  const plugin: import("markdown-it").PluginWithParams;
  export default plugin;
}

declare module "markdown-it-footnote" {
  const plugin: import("markdown-it").PluginSimple;
  export default plugin;
}
