// A glTF model may keep its buffers and textures in other files, which have to go along with it.
import path from "node:path";

/** Returns the new address of a file that the model names. */
type Relocate = (uri: string) => Promise<string>;

/** A .glb starts with its magic word, version and length, and then its JSON's length and type. */
const GLB = { lengthAt: 8, jsonLengthAt: 12, jsonAt: 20, alignment: 4 };

export const isModel = (file: string): boolean => /^\.(gltf|glb)$/i.test(path.extname(file));

/** Returns nothing if no address changes, or if the text is no model. */
async function rewriteJson(json: Buffer, relocate: Relocate): Promise<string | undefined> {
  let model: Partial<Record<"buffers" | "images", { uri?: string }[]>> | null;
  try {
    model = JSON.parse(new TextDecoder().decode(json));
  } catch {
    return undefined;
  }
  let hasChanged = false;
  for (const part of [model?.buffers ?? [], model?.images ?? []].flat()) {
    if (!part.uri) continue;
    const uri = await relocate(part.uri);
    hasChanged ||= uri !== part.uri;
    part.uri = uri;
  }
  return hasChanged ? JSON.stringify(model) : undefined;
}

async function rewriteGlb(bytes: Buffer, relocate: Relocate): Promise<Buffer> {
  const jsonEnd = GLB.jsonAt + bytes.readUInt32LE(GLB.jsonLengthAt);
  const text = await rewriteJson(bytes.subarray(GLB.jsonAt, jsonEnd), relocate);
  if (!text) return bytes;
  const paddedLength = Math.ceil(Buffer.byteLength(text) / GLB.alignment) * GLB.alignment;
  const json = Buffer.alloc(paddedLength, " ");
  json.write(text);
  const glb = Buffer.concat([bytes.subarray(0, GLB.jsonAt), json, bytes.subarray(jsonEnd)]);
  glb.writeUInt32LE(glb.length, GLB.lengthAt);
  glb.writeUInt32LE(json.length, GLB.jsonLengthAt);
  return glb;
}

export async function rewriteModel(bytes: Buffer, relocate: Relocate): Promise<Buffer> {
  const isBinary = bytes.length > GLB.jsonAt && bytes.toString("latin1", 0, 4) === "glTF";
  if (isBinary) return rewriteGlb(bytes, relocate);
  const text = await rewriteJson(bytes, relocate);
  return text ? Buffer.from(text) : bytes;
}
