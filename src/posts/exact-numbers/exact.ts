import { live } from "../../../assets/js/live.ts";

function exactly(number: number): string {
  let whole = Math.abs(number);
  let places = 0;
  for (; !Number.isInteger(whole); places++) whole *= 2;

  const scaled = BigInt(whole) * 5n ** BigInt(places);
  const digits = String(scaled).padStart(places + 1, "0");
  const point = digits.length - places;
  const fraction = places ? `.${digits.slice(point)}` : "";
  return (number < 0 ? "-" : "") + digits.slice(0, point) + fraction;
}

live("exact", (text) => {
  const number = Number(text);
  return Number.isFinite(number) ? exactly(number) : "Not a number";
});
