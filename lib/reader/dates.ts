// Reads the ways people spell a date. The result is ISO text that keeps the writer's own day and offset.

export type DateReading = { date: string } | { problem: string };

const MONTHS =
  "january february march april may june july august september october november december".split(
    " ",
  );
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const TIME =
  /(?:t|,? (?:at )?)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)? ?(?:([ap])\.?m\.?)? ?(?:z|utc|gmt)?(?:([+-])(\d\d?):?(\d\d)?)?$/;
const ONLY_DIGITS = /^\d+$/;
const YEAR_FIRST = /^(\d{4})([-/. ]?)(\d\d?)\2(\d\d?)$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4})$/;
const DAY_AND_NAME =
  /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[ -](?:of )?(?<month>[a-z]{3,})\.?,?[ -](?<year>\d{4})$/;
const NAME_AND_DAY = /^(?<month>[a-z]{3,})\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})$/;

const pad = (value: string | number = 0): string => String(value).padStart(2, "0");

/** Counts from 1, and gives 0 if no month's name starts in this way. */
const monthNumber = (start = ""): number => MONTHS.findIndex((name) => name.startsWith(start)) + 1;

/** Gives nothing for a day that is not in the calendar. */
function isoDay(year = "", month: string | number = "", day = ""): string | undefined {
  if (Number(year) < 1000) return undefined;
  const iso = `${year}-${pad(month)}-${pad(day)}`;
  // JavaScript turns 30 February into a day in March.
  const exists = new Date(iso).toJSON()?.startsWith(iso);
  return exists ? iso : undefined;
}

interface DayParts {
  year?: string;
  month?: string | number;
  day?: string;
}

/** Reads 2024-03-05, 5 March 2024 and March 5, 2024, where it is clear which part is the month. */
function unambiguousParts(text: string): DayParts | undefined {
  const [, year, , month, day] = YEAR_FIRST.exec(text) ?? [];
  if (year) return { year, month, day };
  const named = (DAY_AND_NAME.exec(text) ?? NAME_AND_DAY.exec(text))?.groups;
  if (!named) return undefined;
  return { year: named.year, month: monthNumber(named.month), day: named.day };
}

/** Every day that the text can mean. */
function possibleDays(text: string): string[] {
  // Without separators, only all eight digits tell the month from the day.
  if (ONLY_DIGITS.test(text) && text.length !== 8) return [];
  const parts = unambiguousParts(text);
  if (parts) {
    const day = isoDay(parts.year, parts.month, parts.day);
    return day ? [day] : [];
  }
  const [, first, , second, year] = YEAR_LAST.exec(text) ?? [];
  if (!year) return [];
  const days = new Set([isoDay(year, second, first), isoDay(year, first, second)]);
  return [...days].filter((day) => day !== undefined);
}

/** A time with no offset counts as UTC, so that the machine's zone never matters. */
function readTime(match: RegExpExecArray): string | undefined {
  const [, hours, minutes, seconds, amOrPm, plusOrMinus, offsetHours, offsetMinutes] = match;
  let hour = Number(hours);
  if (hour > (amOrPm ? 12 : 23)) return undefined;
  if (amOrPm) hour %= 12;
  if (amOrPm === "p") hour += 12;

  const offset = plusOrMinus ? `${plusOrMinus}${pad(offsetHours)}:${pad(offsetMinutes)}` : "Z";
  const time = `T${pad(hour)}:${pad(minutes)}:${pad(seconds)}${offset}`;
  const isValid = !Number.isNaN(Date.parse(`2000-01-01${time}`));
  return isValid ? time : undefined;
}

/** Explains a date that is well formed, but is not in the calendar. */
function whyNoSuchDay(text: string): string | undefined {
  if (ONLY_DIGITS.test(text)) return undefined;
  const { year, month, day } = unambiguousParts(text) ?? {};
  if (!day || !month || Number(year) < 1000) return undefined;

  const name = MONTHS[Number(month) - 1]?.replace(/./, (letter) => letter.toUpperCase());
  if (!name) return `there is no month ${month}. Write the year, the month and then the day.`;
  // Day 0 of the next month is the last day of this one.
  const days = new Date(Date.UTC(Number(year), Number(month), 0)).getUTCDate();
  return Number(day) > days ? `${name} ${year} has ${days} days.` : undefined;
}

const inWords = (iso: string): string =>
  new Date(iso).toLocaleDateString("en-GB", { dateStyle: "long", timeZone: "UTC" });

export function readDate(typed: string): DateReading {
  const text = typed.slice(0, 100).toLowerCase().replace(/\s+/g, " ").trim().replace(WEEKDAY, "");
  const timeMatch = TIME.exec(text);
  const dayText = text.slice(0, timeMatch?.index);

  const [day, otherDay] = possibleDays(dayText);
  if (!day) {
    const cause = whyNoSuchDay(dayText);
    if (cause) return { problem: `"${typed}" is not a date: ${cause}` };
    const advice = "Write it as 2024-03-05, or with a time as 2024-03-05 23:30 -0800.";
    return { problem: `"${typed}" is not a date. ${advice}` };
  }
  const time = timeMatch ? readTime(timeMatch) : "";
  if (time === undefined) return { problem: `"${typed}" is not a date: no clock shows that time.` };
  if (otherDay) {
    const advice = `Write ${day} or ${otherDay}.`;
    return { problem: `"${typed}" may be ${inWords(day)} or ${inWords(otherDay)}. ${advice}` };
  }
  return { date: day + time };
}
