import { splitUrl } from "./urls.ts";

const VIDEO = /\.(mp4|m4v|mov|webm|ogv)$/i;
const AUDIO = /\.(mp3|m4a|aac|wav|flac|og[ga]|opus|weba)$/i;

/** The element that plays what a URL names, if that is a video or a sound. */
export function playerFor(url: string): "video" | "audio" | undefined {
  const { path } = splitUrl(url);
  if (VIDEO.test(path)) return "video";
  return AUDIO.test(path) ? "audio" : undefined;
}
