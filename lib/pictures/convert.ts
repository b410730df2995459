// The slow part: sharp and eleventy-img load only when a picture is not in the cache.

export interface Variant {
  format: string;
  width: number;
  height: number;
  buffer: Buffer;
}

/** In a page; as a social card, whose readers know few formats; or linked to at full size. */
export type Use = "page" | "card" | "download";

const WIDTHS = [400, 800, 1600];
/** WebP holds no more than this on either side. */
const MAX_SIDE = 16_383;

export async function convert(bytes: Buffer, use: Use): Promise<Variant[]> {
  const { default: sharp } = await import("sharp");
  const {
    format,
    width = 0,
    height = 0,
    pages = 1,
    orientation = 1,
  } = await sharp(bytes).metadata();
  if (format === "svg") return [{ format, width, height, buffer: bytes }];

  const [across, down] = orientation > 4 ? [height, width] : [width, height];
  const widest = Math.min(across, WIDTHS.at(-1) ?? 0, Math.floor((MAX_SIDE * across) / down));
  const isAnimated = pages > 1 && use === "page";
  const options = {
    page: {
      formats: isAnimated ? ["webp"] : ["avif", "webp"],
      widths: [...WIDTHS.filter((step) => step < widest), widest],
    },
    card: { formats: [format === "jpeg" ? "jpeg" : "png"], widths: [Math.min(across, 1200)] },
    download: { formats: ["jpeg"], widths: [across], sharpJpegOptions: { quality: 92 } },
  }[use];

  const { default: image } = await import("@11ty/eleventy-img");
  // A dry run gives us the bytes. Its own cache would trust a file that was only half written.
  const made = await image(bytes, {
    ...options,
    dryRun: true,
    useCache: false,
    fixOrientation: true,
    minimumThreshold: 1,
    sharpOptions: { animated: isAnimated },
    sharpAvifOptions: { effort: 2, quality: 60 },
  });
  return options.formats.flatMap((format) =>
    (made[format] ?? []).map(({ width, height, buffer }) => ({ format, width, height, buffer })),
  );
}
