/** Lets the properties of any value be read. What is not an object has none. */
export function asRecord(value: unknown): Record<string, unknown> {
  const isObject = typeof value === "object" && value !== null;
  return isObject ? (value as Record<string, unknown>) : {};
}
